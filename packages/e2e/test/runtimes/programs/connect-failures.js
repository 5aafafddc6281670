import { connect } from 'cypherwire'

const failures = []
for (const url of process.argv.slice(2)) {
  const db = connect(url, { database: 'neo4j', retry: false })
  const { code, outcome, message } = await db.write('RETURN 1').catch((error) => error)
  failures.push({ code, outcome, message })
  await db.close()
}
console.log(JSON.stringify(failures))
