import { expect, test } from 'vitest'
import { primary } from '../support/servers.js'
import { compat, official, portrait } from './both.js'

const oddValues = (neo4j) => ({
  ...{ undefined: undefined, null: null, zero: 0, negative: -1, fraction: 1.5, bigint: 5n, true: true },
  ...{ empty: '', digits: '12', text: 'abc', object: {}, list: [], function: Math.abs, date: new Date(0) },
  ...{ Integer: neo4j.int(3), halves: { low: 1, high: 0 } },
})

/** A member, how to call it, and arguments that are right. Each of them is replaced in turn by each odd value. */
const calls: [string, (neo4j, ...values) => unknown, unknown[]][] = []
const methodsOf = (holder) =>
  Object.entries(Object.getOwnPropertyDescriptors(holder))
    .filter(([name, { value }]) => typeof value === 'function' && !/^(_|constructor$)/.test(name))
    .map(([name]) => name)

const constructors = {
  Integer: [7, 0],
  Record: [
    ['a', '12'],
    [1, 2],
  ],
  Node: [1, ['A'], { a: 1 }, 'id'],
  Relationship: [1, 2, 3, 'T', {}, 'id'],
  Path: [1, 2, []],
  Point: [1, 2, 3, 4],
  Date: [2020, 1, 2],
  LocalTime: [1, 2, 3, 4],
  Time: [1, 2, 3, 4, 5],
  LocalDateTime: [2020, 1, 2, 3, 4, 5, 6],
  DateTime: [2020, 1, 2, 3, 4, 5, 6, 7],
  Duration: [1, 2, 3, 4],
  ProtocolVersion: [5, 5],
}
for (const [kind, right] of Object.entries(constructors)) {
  calls.push([`new ${kind}`, (neo4j, ...values) => new neo4j[kind](...values), right])
  for (const name of methodsOf(official[kind].prototype)) {
    calls.push([`${kind}#${name}`, (neo4j, value) => new neo4j[kind](...right)[name](value), [undefined]])
  }
}
for (const holder of [...Object.keys(constructors), 'UUID', 'integer', 'graph', 'spatial', 'temporal']) {
  for (const name of methodsOf(official[holder])) {
    calls.push([`${holder}.${name}`, (neo4j, value) => neo4j[holder][name](value), [undefined]])
  }
}
for (const name of ['int', 'isInt', 'vector', 'isRetryableError']) {
  calls.push([name, (neo4j, value) => neo4j[name](value), [undefined]])
}
calls.push(['auth.basic', (neo4j, ...values) => neo4j.auth.basic(...values), ['user', 'password', 'realm']])

// No connection is made: a session is asked only for its bookmarks, or is closed before it is given work.
const sessionOf = (neo4j, config = {}, session = {}) =>
  neo4j.driver(primary.boltUrl, undefined, config).session(session)
const driverSettings = ['fetchSize', 'maxConnectionPoolSize', 'maxConnectionLifetime', 'maxTransactionRetryTime']
driverSettings.push('connectionAcquisitionTimeout', 'connectionLivenessCheckTimeout', 'connectionTimeout')
for (const name of [...driverSettings, 'trust', 'notificationFilter', 'logging', 'resolver']) {
  calls.push([`config.${name}`, (neo4j, value) => sessionOf(neo4j, { [name]: value }).lastBookmarks(), [undefined]])
}
for (const name of ['defaultAccessMode', 'bookmarks', 'database', 'fetchSize', 'notificationFilter']) {
  calls.push([
    `session.${name}`,
    (neo4j, value) => sessionOf(neo4j, {}, { [name]: value }).lastBookmarks(),
    [undefined],
  ])
}
calls.push(['driver', (neo4j, ...values) => neo4j.driver(...values).isEncrypted(), [primary.boltUrl, undefined]])

const onClosedSession =
  (work) =>
  (neo4j, ...values) => {
    const session = sessionOf(neo4j)
    session.close()
    work(session, ...values).catch(() => {})
    return 'a promise'
  }
calls.push(
  ['run', onClosedSession((session, ...values) => session.run(...values)), ['RETURN 1', {}, {}, undefined]],
  ['run of an object', onClosedSession((session, text, parameters) => session.run({ text, parameters })), ['x', {}]],
  ['executeRead', onClosedSession((session, ...values) => session.executeRead(...values)), [() => 1, {}]],
  ['beginTransaction', onClosedSession((session, config) => session.beginTransaction(config)), [{}]],
  ['its config', onClosedSession((session, timeout, metadata) => session.run('x', {}, { timeout, metadata })), [1, {}]],
)

// There neo4j-driver gives a wrong value, takes text for rules, or refuses a radix that works here.
const known = /^Integer#shift|^Integer#toString (bigint|Integer)$|^Record#as (digits|text)$/
// Both refuse these, with errors of different classes.
const refusedOtherwise = /^(Integer#toString|Integer\.fromString|Record#get)$/

function attempt(neo4j, call, right, position, kind) {
  try {
    const value = call(neo4j, ...right.with(position, oddValues(neo4j)[kind]))
    return { value: portrait(value?.next ? [...value] : value) }
  } catch (error) {
    return { thrown: error.name }
  }
}

test('with any wrong argument, a call that neo4j-driver takes gives the same value, and one that it refuses is refused', () => {
  const differences = []
  let compared = 0
  for (const [name, call, right] of calls) {
    for (const position of right.keys()) {
      for (const kind of Object.keys(oddValues(compat))) {
        const [ours, theirs] = [compat, official].map((neo4j) => attempt(neo4j, call, right, position, kind))
        compared++
        if (known.test(`${name} ${kind}`) || expect.objectContaining(theirs).asymmetricMatch(ours)) continue
        if (ours.thrown && theirs.thrown && refusedOtherwise.test(name)) continue
        differences.push(
          `${name}, ${kind} at ${position}: ${ours.thrown ?? 'taken'} here, ${theirs.thrown ?? 'taken'} there`,
        )
      }
    }
  }
  expect(compared).toBeGreaterThan(3000)
  expect(differences).toEqual([])
})
