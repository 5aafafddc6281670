import { describe, expect, test } from 'vitest'
import { describeFailures, simulate } from '../src/simulate.js'

test('the driver keeps every rule, over seeds that reach each wire, fault and outcome', {
  timeout: 300_000,
}, async () => {
  const report = await simulate({ from: 1, seeds: 3000 })

  expect(describeFailures(report), 'To see one: npm run simulate -- --trace --from SEED').toEqual([])
  expect(report.runs).toBe(3000)
  const wires = ['bolt', 'neo4j', 'transactional', 'query', 'transactional by fetch', 'query by fetch']
  const cuts = ['reset cut', 'close cut', 'half-open cut', 'silent cut']
  const causes = ['the function', 'the signal', 'the timeout', 'the server', 'the network', 'a queue', 'a close']
  expect(Object.keys(report.seen)).toEqual(
    expect.arrayContaining([
      ...wires.map((wire) => `wire: ${wire}`),
      ...[...cuts, 'pause', 'block', 'partition', 'refuse', 'restart'].map((fault) => `fault: ${fault}`),
      ...['stored', 'not stored', 'unknown, stored', 'unknown, not stored'].map((claim) => `write: ${claim}`),
      ...[...causes, 'a used key', 'an idle transaction'].map((cause) => `cause: ${cause}`),
      'a statement commits by batches',
      'a statement commits by procedure',
      'runs of a load share its rows',
      'a once key is waited for',
      'the hot node is waited for',
      'a request is resent',
      'work is sent with a login',
      'work is sent with a check',
      'a connection with early work is given up',
      'cause: a client that resends',
      'a running statement is stopped',
    ]),
  )
})

test('a seed takes the same course alone as after others', async () => {
  // The driver numbers its HTTP transactions and draws its `once` tokens over the life of a process.
  const withoutIds = (line) => line.replace(/\b[0-9a-z]{20,}(-\d+)?/g, 'id').slice(0, 80)
  for (const seed of [4, 25]) {
    const alone = await simulate({ from: seed, seeds: 1, trace: true })
    const afterOthers = await simulate({ from: 1, seeds: seed, trace: true })

    expect(alone.trace.length).toBeGreaterThan(5)
    expect(afterOthers.trace.map(withoutIds)).toEqual(alone.trace.map(withoutIds))
  }
})

describe('it finds a driver that', () => {
  test.each([
    ['skips the commit', 'no write is lost', /call|program/],
    ['calls an unknown commit rolled back', 'no write is misreported', /call|program/],
    ['has an unknown commit rerun', 'no write is doubled', /call|program/],
    ['trusts every procedure', 'no write is doubled', /call|program/],
    ['trusts every procedure', 'no write is misreported', /call|program/],
    ["keeps no ledger of a load's rows", 'no write is doubled', /the load stored/],
    ['never answers a failed commit', 'every promise settles', /call|program/],
    ['leaves a rejection unhandled', 'no rejection is unhandled', /Error/],
    ['skips the rollback', 'nothing leaks', /[1-9]\d* connections are in use/],
    ['skips the rollback', 'nothing leaks', /.* is still open on the server/],
    ['leaves its sockets open', 'nothing leaks', /the sockets/],
    ['leaves a timer running', 'nothing leaks', /timers of \[60000\]/],
    ['leaves its listeners on signals', 'nothing leaks', /the signal/],
    ['gives up on a slow query', 'no healthy work is ended', /call \d (was stopped|failed)/],
    ['sends every write at once', 'the server keeps a thread free', /every thread/],
    ['trusts a client that resends', 'no write is doubled', /call/],
    ['drops a row', 'rows arrive once and in order', /call|program/],
    ['drops the bookmark', 'a finished write is visible', /call|program/],
  ])('%s, by the rule that %s', async (sabotage, rule, detail) => {
    const lines = describeFailures(await simulate({ from: 1, seeds: 1000, mostFailures: 2, sabotage, rule }))

    expect(lines[0]).toMatch(new RegExp(`^Seed \\d+ breaks "${rule}"`))
    expect(lines).toContainEqual(expect.stringMatching(detail))
  })
})
