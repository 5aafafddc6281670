import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { CypherwireError, connect } from 'cypherwire'
import { seededRandom } from '../../../../testing/src/proxy/random.js'

// Abuses a driver in a seeded way, reports, and closes it when its input ends. It never calls process.exit.
const { url, options, create, seed, rounds } = JSON.parse(process.argv[2] as string)
const surprises: string[] = []
const thrown = new Error('Thrown on purpose')
const db = connect(url, { ...options, onError: judge })
const manyRows = 'UNWIND range(1, 20000) AS n RETURN n'
const endless = 'UNWIND range(1, 100000) AS a UNWIND range(1, 100000) AS b RETURN b'

function judge(error) {
  const isPlanned = error === thrown || error?.name === 'TimeoutError' || error?.code?.endsWith?.('.ArithmeticError')
  const isNetwork = error instanceof CypherwireError && /^(Connection|OutcomeUnknown)Error$/.test(error.name)
  if (!isPlanned && !isNetwork) surprises.push(`${error?.code}: ${error?.stack}`)
}

async function leave(rows, after, how: 'break' | 'throw') {
  let seen = 0
  for await (const _ of rows) {
    if (++seen < after) continue
    if (how === 'throw') throw thrown
    break
  }
}

function abortAfter(milliseconds) {
  const controller = new AbortController()
  setTimeout(() => controller.abort(thrown), milliseconds)
  return controller.signal
}

async function overdue({ n, x }) {
  await sleep(40_000, undefined, { ref: false })
  throw new Error(`Trick ${n % tricks.length} hangs, given ${x}`)
}

/** Each is given a number from 0 to 99, and a number for what it writes. */
const tricks = [
  (x) => leave(db.read(endless), x * 30, 'break'),
  (x) => leave(db.run(manyRows), x * 30, 'throw'),
  (x) => leave(db.read(endless, {}, { signal: abortAfter(x) }), Number.POSITIVE_INFINITY, 'break'),
  (x, n) => db.write(create, { n }, { timeout: x }),
  (x, n) => db.run(create, { n }, { signal: abortAfter(x / 4) }),
  (x, n) => db.write(create, { n }, { once: true, signal: abortAfter(x * 2) }),
  (x, n) => db.batch([{ text: create, parameters: { n } }, `RETURN 1 / ${x % 2}`]),
  (x, n) => db.write((tx) => tx.run(create, { n }).then(() => leave(tx.run(manyRows), x, x % 2 ? 'throw' : 'break'))),
  (_, n) =>
    db.write((tx) => {
      tx.run(create, { n })
      tx.run(manyRows)
      throw thrown
    }),
  (x) =>
    db.read((tx) =>
      tx
        .run(endless, {}, { timeout: x })
        .batches()
        [Symbol.asyncIterator]()
        .next()
        .then(() => Promise.reject(thrown)),
    ),
  (x) => db.read('UNWIND range(3000, 0, -1) AS n RETURN $x / n', { x }),
  async (x, n) => {
    await using tx = db.begin({ signal: abortAfter(x * 3) })
    await tx.run(create, { n })
    if (x % 2) await tx.commit()
  },
  async (x, n) => {
    await using session = db.session()
    const rows = session.run(manyRows)
    await Promise.all([leave(rows, x, 'break'), session.write(create, { n }, { timeout: x * 5 })])
  },
]

const random = seededRandom(seed)
const plan = Array.from({ length: rounds }, (_, n) => ({
  n,
  trick: tricks[n % tricks.length],
  x: Math.floor(random() * 100),
  order: random(),
}))
plan.sort((a, b) => a.order - b.order)
const succeeded: number[] = []
const doubtful: number[] = []

await db.verify()
await db.write('RETURN 1', {}, { once: true })
console.log('ready')
await once(process.stdin, 'data')
await Promise.all(
  Array.from({ length: 8 }, async () => {
    for (let step = plan.pop(); step; step = plan.pop()) {
      try {
        await Promise.race([step.trick(step.x, step.n), overdue(step)])
        succeeded.push(step.n)
      } catch (error) {
        if (error?.outcome === 'unknown') doubtful.push(step.n)
        judge(error)
      }
    }
  }),
)
const { queries, pool } = db.metrics()
console.log(JSON.stringify({ surprises, succeeded, doubtful, running: queries.running, pool }))
await once(process.stdin.resume(), 'end')
await db.close()
