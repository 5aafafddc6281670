import { pack, Structure } from '@cypherwire/bolt/packstream'
import { startBoltServer } from '@cypherwire/testing'
import { ClientError, ServerError } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { never } from '../bolt/support.js'
import { capabilitiesOf } from '../conformance/capabilities.js'
import { open, primaryTargets, targets, uniqueLabel } from '../support/servers.js'
import { calls, driverFor, takeNodes } from './support.js'

const failureOf = (work: PromiseLike<unknown>) =>
  Promise.resolve(work).then(
    () => expect.unreachable('It succeeded'),
    (error) => error,
  )

describe.for(targets)('$name', (target) => {
  const isOld = target.server.version.startsWith('4.')

  test.for(Object.keys(calls))("a statement's DatabaseError is rolled back, through %s", async (call) => {
    const [db, label] = [open(target), uniqueLabel()]
    const text = `CREATE (a:${label}) WITH a MATCH (b:${label}) MATCH p = shortestPath((a)-[*]-(b)) RETURN p`
    const error = await failureOf(calls[call](db, text))
    expect(error).toBeInstanceOf(ServerError)
    expect(error).toMatchObject({
      code: expect.stringContaining('.Statement.'),
      message: expect.stringMatching(/shortest path/i),
      outcome: 'rolled-back',
    })
    expect(await takeNodes(db, label)).toBe(0)
  })

  test.for([
    'IN TRANSACTIONS OF 1 ROW',
    'in\n\ttransactions of 1 rows',
    'IN /* each */ TRANSACTIONS // alone\n OF 1 ROW RETURN n',
    ...(isOld ? [] : ['IN 1 CONCURRENT TRANSACTIONS OF 1 ROW', 'IN TRANSACTIONS OF 1 ROW ON ERROR FAIL']),
  ])('CALL {} %j that fails in its second batch is unknown, and keeps its class', async (clause, { skip }) => {
    skip(!capabilitiesOf(target).callInTransactions, 'This server has no batches over HTTP')
    const [db, label] = [open(target), uniqueLabel()]
    const error = await failureOf(db.run(`UNWIND [1, 0] AS n CALL { WITH n CREATE (:${label} {n: 1 / n}) } ${clause}`))
    expect(await takeNodes(db, label)).toBe(1)
    expect(error).toBeInstanceOf(ClientError)
    expect(error).toMatchObject({ code: 'Neo.ClientError.Statement.ArithmeticError', outcome: 'unknown' })
  })

  test.for(['run', 'batch'])(
    'CALL {} IN TRANSACTIONS stores nothing in a %s that opens and commits',
    async (method) => {
      const [db, label] = [open(target), uniqueLabel()]
      const text = `UNWIND [1, 0] AS n CALL { WITH n CREATE (:${label} {n: 1 / n}) } IN TRANSACTIONS OF 1 ROW`
      const tx = db.begin()
      const last = { commit: true }
      const error = await failureOf(method === 'run' ? tx.run(text, {}, last) : tx.batch([text], last))
      expect([error.outcome, await takeNodes(db, label)]).toEqual(['rolled-back', 0])
    },
  )
})

describe.for(primaryTargets)('$name', (target) => {
  test.for([
    'RETURN 1 / n.zero',
    'SET n.map = {a: n.zero}',
    'WITH n CALL db.awaitIndex("no such index") RETURN n',
    "RETURN 'CALL {} IN TRANSACTIONS', 1 / n.zero",
    '/* CALL {} IN TRANSACTIONS */ RETURN 1 / n.zero // USING PERIODIC COMMIT',
    'WITH n, [0] AS transactions RETURN n.zero IN transactions, 1 / n.zero',
  ])('an auto-commit write that fails in %s is rolled back', async (ending) => {
    const [db, label] = [open(target), uniqueLabel()]
    const error = await failureOf(db.run(`CREATE (n:${label} {zero: 0}) ${ending}`))
    expect(error).toBeInstanceOf(ServerError)
    expect([error.outcome, await takeNodes(db, label)]).toEqual(['rolled-back', 0])
  })
})

describe('a peer that breaks the protocol', () => {
  const message = (tag: number, metadata: object) => {
    const body = pack(new Structure(tag, [metadata]))
    return Uint8Array.of(0, body.length, ...body, 0, 0)
  }

  /** Fails one request, and then sends SUCCESS where each later one should be IGNORED. */
  const failingAt = (request: string) =>
    startBoltServer({
      versions: ['5.4'],
      run: () => ({ columns: ['n'], rows: [] }),
      onMessage({ name }, { connection }) {
        if (name !== request) return
        connection.write(message(0x7f, { code: 'Neo.ClientError.Statement.SyntaxError', message: 'No' }))
        for (let more = 0; more < 3; more++) connection.write(message(0x70, {}))
        return never()
      },
    })

  test.for([
    ...Object.keys(calls).map((call) => ['RUN', call]),
    ...['write', 'a transaction function', 'begin'].map((call) => ['BEGIN', call]),
  ])('fails %s and answers the rest with SUCCESS: %s rejects', async ([request, call]) => {
    await using server = await failingAt(request)
    await using db = driverFor({ url: server.url, options: {} })
    expect((await failureOf(calls[call](db, 'RETURN 1'))).name).toBeOneOf([
      'ClientError',
      'ProtocolError',
      'OutcomeUnknownError',
    ])
  })
})
