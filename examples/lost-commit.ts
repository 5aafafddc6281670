// Loses the answer to a commit, and shows what a caller sees with and without `once`.

import { connect, OutcomeUnknownError } from 'cypherwire'
import { boltPatterns, startProxy } from 'cypherwire/testing'

const { NEO4J_URI = 'bolt://127.0.0.1:7687', NEO4J_USERNAME = '', NEO4J_PASSWORD = '' } = process.env
const proxy = await startProxy(NEO4J_URI)
const db = connect(proxy.url, { auth: { username: NEO4J_USERNAME, password: NEO4J_PASSWORD } })
const loseNextAnswer = () => proxy.inject({ action: 'cut', at: boltPatterns.COMMIT, when: 'reply' })
const pay = 'CREATE (p:ExamplePayment {cents: $cents}) RETURN p.cents'

try {
  loseNextAnswer()
  await db.write(pay, { cents: 100 }).catch((error) => {
    if (!(error instanceof OutcomeUnknownError)) throw error
    console.log('Without once:', error.message)
  })

  loseNextAnswer()
  console.log('With once: paid', await db.write(pay, { cents: 200 }, { once: true }).value())

  console.log('Stored:', await db.read('MATCH (p:ExamplePayment) RETURN p.cents ORDER BY p.cents').values())
} finally {
  await db.write('MATCH (p:ExamplePayment) DELETE p')
  await db.close()
  await proxy.close()
}
