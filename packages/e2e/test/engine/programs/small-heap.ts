// Reads results that are larger than the heap, and prints what came of it.
import { setTimeout } from 'node:timers/promises'
import { connect } from 'cypherwire'

const { url, options, scenario } = JSON.parse(process.argv[2])
await using db = connect(url, options)
const wide = (rows) => [`UNWIND range(1, ${rows}) AS i RETURN i, $text AS text`, { text: 'x'.repeat(10_000) }]

let rows = 0
async function count(result, afterFirst = async () => {}) {
  for await (const _ of result) if (rows++ === 0) await afterFirst()
}

async function startLate(results) {
  await setTimeout(10_000)
  await Promise.all(results.map((result) => count(result)))
}

const inLoop = (query) => db.read((tx) => count(tx.run(...query), () => tx.run('RETURN 1')))
const scenarios = {
  'a late loop': () => startLate([db.read(...wide(60_000))]),
  'twelve late loops': () => startLate(Array.from({ length: 12 }, () => db.read(...wide(5000)))),
  'a statement inside the loop': () => inLoop(wide(60_000)),
  'the same, on rows that are small on the wire': () =>
    inLoop(['UNWIND range(1, 20000) AS i RETURN $maps', { maps: Array(300).fill({}) }]),
  'the rows of a write': () => count(db.write(...wide(60_000))),
  'one huge row': () => count(db.read('RETURN [i IN range(1, 230) | $text]', { text: 'x'.repeat(1_000_000) })),
}

const error = await scenarios[scenario]().catch(({ code, message }) => ({ code, message }))
console.log(JSON.stringify({ rows, error }))
