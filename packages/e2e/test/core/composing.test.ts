import { cypher, isConstraintViolation, isNoRows, isTimeout, isTooManyRows, isUniqueViolation } from 'cypherwire'
import { describe, expect, onTestFinished, test } from 'vitest'
import { open, primaryTargets, targets, uniqueLabel } from '../support/servers.js'

const caught = (work) => Promise.resolve(work).catch((error) => error)

function setUp(target) {
  const db = open(target)
  const label = uniqueLabel()
  onTestFinished(async () => void (await db.write(`MATCH (n:${label}) DETACH DELETE n`)))
  const add = (executor, n) => executor.write(`CREATE (:${label} {n: $n})`, { n })
  const addTwo = (executor, n) => executor.write((tx) => Promise.all([add(tx, n), add(tx, n + 1)]))
  const stored = (executor = db) => executor.read(`MATCH (a:${label}) RETURN a.n ORDER BY a.n`).values().list()
  return { db, label, add, addTwo, stored }
}

describe.for(primaryTargets)('$name', (target) => {
  test('one function serves a driver, a session and both kinds of transaction', async () => {
    const { db, addTwo, stored } = setUp(target)
    await addTwo(db, 1)
    await addTwo(db.session(), 3)
    await db.write((tx) => addTwo(tx, 5))
    const tx = db.begin()
    await addTwo(tx, 7)
    expect([await stored(tx), await stored()]).toEqual([
      [1, 2, 3, 4, 5, 6, 7, 8],
      [1, 2, 3, 4, 5, 6],
    ])
    await tx.rollback()
    expect(await stored()).toHaveLength(6)
  })

  test('half of an inner write never commits, even if its error is caught or it is not awaited', async () => {
    const { db, add, stored } = setUp(target)
    const own = new Error('own')
    const half = (tx) => tx.write((inner) => add(inner, 1).then(() => Promise.reject(own)))
    await expect(db.write((tx) => caught(half(tx)))).rejects.toBe(own)
    await expect(db.write((tx) => void tx.write((inner) => add(inner, 2).then(() => add(inner, 3))))).rejects.toThrow(
      'await it',
    )
    await db.write((tx) => caught(tx.read(() => Promise.reject(own))).then(() => add(tx, 4)))
    expect(await stored()).toEqual([4])
  })

  test('a write inside a read is refused, however it is spelled', async () => {
    const { db, label, add, stored } = setUp(target)
    await expect(db.read((tx) => add(tx, 1))).rejects.toThrow('write() cannot be called inside read()')
    await expect(db.write((tx) => tx.read((inner) => add(inner, 1)))).rejects.toThrow('inside read()')
    await expect(db.write((tx) => tx.read(`CREATE (:${label})`))).rejects.toThrow('inside read() wrote')
    await expect(db.write((tx) => void tx.read((inner) => void inner.run(`CREATE (:${label})`)))).rejects.toThrow(
      'wrote',
    )
    expect(await stored()).toEqual([])
  })

  test('the helpers of the tag give what the server takes', async () => {
    const db = open(target)
    const pick = (condition, sort?) =>
      db.read(cypher`UNWIND [1, 2, 3] AS n WITH n WHERE ${condition} RETURN n ${cypher.orderBy(sort, ['n'])}`).values()
    const either = cypher`n = ${1} OR n = ${3} // odd`
    expect(await pick(cypher.and([either, undefined, cypher`n > ${1}`]))).toEqual([3])
    expect([await pick(cypher.and([false]), '-n'), await pick(cypher.or([]))]).toEqual([[3, 2, 1], []])
    expect(
      await db.read(cypher`MATCH (:Absent)-[*1..${cypher.int(2)}]-() RETURN count(*)-${cypher.int(-1)}`).value(),
    ).toBe(1)
  })

  test('no row is told from several', async () => {
    const rows = (count) => open(target).read('UNWIND range(1, $count) AS n RETURN n', { count })
    const [none, several] = [await caught(rows(0).single()), await caught(rows(2).optional())]
    expect([none, several].map((error) => [isNoRows(error), isTooManyRows(error)])).toEqual([
      [true, false],
      [false, true],
    ])
    expect([await rows(0).optional(), await rows(1).values().optional()]).toEqual([undefined, 1])
  })
})

// On Neo4j 4.4 a new constraint would fail the open writes of other tests.
test.for(targets.filter(({ server }) => !server.version.startsWith('4.')))(
  'violations are told apart, $name',
  async (target) => {
    const { db, label, add } = setUp(target)
    await db.run(`CREATE CONSTRAINT ${label} FOR (a:${label}) REQUIRE a.n IS UNIQUE`)
    onTestFinished(async () => void (await db.run(`DROP CONSTRAINT ${label}`)))
    await db.write(`CREATE (:${label} {n: 1})-[:R]->(:${label})`)
    const errors = [
      await caught(add(db, 1)),
      await caught(db.write(`MERGE (:${label} {n: 1, other: 2})`)),
      await caught(db.write(`MATCH (a:${label} {n: 1}) DELETE a`)),
      await caught(db.read('RETURN 1 / 0')),
    ]
    expect(errors.map(isUniqueViolation)).toEqual([true, true, false, false])
    expect(errors.map(isConstraintViolation)).toEqual([true, true, true, false])
    expect(isTimeout(await caught(db.read('RETURN 1', {}, { timeout: 0 })))).toBe(true)
  },
)

test.for(primaryTargets)('a getter among the parameters is read once, on $name', async (target) => {
  const queue = Array(300).fill(1)
  const parameters = {
    get rows() {
      return queue.splice(0)
    },
  }
  expect(await open(target).read('RETURN size($rows)', parameters).value()).toBe(300)
})
