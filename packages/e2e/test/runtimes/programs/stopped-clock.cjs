const assert = require('node:assert')
const { connect } = require('cypherwire')

/** Work that needs no time to pass: a first query, later ones, a long result, a long request and a transaction. */
module.exports = async function withStoppedClock({ url, options }) {
  const db = connect(url, options)
  for (const n of [1, 2, 3]) assert.equal(await db.read('RETURN $n', { n }, { timeout: 60_000 }).value(), n)
  const rows = await db.read('UNWIND range(1, 30000) AS n RETURN n, $text', { text: 'x'.repeat(40) })
  assert.equal(rows.length, 30000)
  assert.equal(await db.read('RETURN size($text)', { text: 'x'.repeat(300_000) }).value(), 300_000)
  assert.equal(await db.write(async (tx) => (await tx.run('RETURN 1').value()) + (await tx.run('RETURN 2').value())), 3)
  await assert.rejects(db.run('RETRUN 1'), { name: 'ClientError' })
  await db.close()
}
