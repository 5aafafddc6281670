// A function as Lambda runs it: one driver for all requests, each of which is a line of input.
import { createInterface } from 'node:readline'
import { connect } from 'cypherwire'

const { url, options, label } = JSON.parse(process.env.INPUT)
const db = connect(url, options)
for await (const _ of createInterface({ input: process.stdin })) {
  // `run` is never retried, so a write on a dead connection would fail.
  const writes = [1, 2, 3].map((n) => db.run(`CREATE (a:${label}) DELETE a RETURN $n`, { n }).value())
  console.log(JSON.stringify(await Promise.all(writes).catch(String)))
}
await db.close()
