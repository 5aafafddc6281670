import assert from 'node:assert/strict'
import { ClientError, type Plan } from 'cypherwire'
import type { Check } from './fixture.js'

function operators(plan: Plan | undefined): string[] {
  return plan ? [plan.operator.replace(/@.*/, ''), ...plan.children.flatMap(operators)] : []
}

export const summaryChecks: readonly Check[] = [
  {
    name: 'counts changes',
    async run({ db, label }) {
      const made = await db.write(`CREATE (:${label} {a: 1, b: 2})-[:TO]->(:${label})`).consume()
      const { nodesCreated, relationshipsCreated, propertiesSet, labelsAdded, containsUpdates } = made.counters
      assert.deepEqual(
        [nodesCreated, relationshipsCreated, propertiesSet, labelsAdded, containsUpdates],
        [2, 1, 2, 2, true],
      )
      const { counters } = await db.run(`MATCH (n:${label}) DETACH DELETE n`).consume()
      assert.deepEqual([counters.nodesDeleted, counters.relationshipsDeleted, counters.nodesCreated], [2, 1, 0])
      assert.equal((await db.read('RETURN 1').consume()).counters.containsUpdates, false)
    },
  },
  {
    name: 'names the server and the database, or refuses a database by name',
    async run(fixture) {
      const { db } = fixture
      const server = await db.verify()
      assert.match(server.address, /:\d+$/)
      if (!fixture.can('databases')) {
        assert.deepEqual((await db.run('RETURN 1').consume()).server, server)
        return assert.rejects(db.run('RETURN 1', {}, { database: 'system' }), {
          name: 'UsageError',
          message: /'database'/,
        })
      }
      const summary = await db.run('SHOW DATABASES', {}, { database: 'system' }).consume()
      assert.deepEqual(
        [summary.server, summary.database],
        [server, fixture.can('databaseInSummary') ? 'system' : undefined],
      )
      await assert.rejects(db.read('RETURN 1', {}, { database: 'no-such-database' }), { code: /DatabaseNotFound/ })
    },
  },
  {
    name: 'gives plans and profiles',
    needs: 'plans',
    async run({ db }) {
      const explained = await db.run('EXPLAIN UNWIND [1, 2, 3] AS n RETURN n').consume()
      assert.deepEqual(operators(explained.plan).slice(0, 2), ['ProduceResults', 'Unwind'])
      assert.deepEqual([explained.plan?.identifiers, explained.profile], [['n'], undefined])
      const { profile } = await db.run('PROFILE UNWIND [1, 2, 3] AS n RETURN n').consume()
      assert.deepEqual([profile?.rows, profile?.children[0]?.rows, profile?.dbHits], [3, 3, 0])
    },
  },
  {
    name: "gives the statement's notifications, and no others",
    needs: 'notifications',
    async run({ db, label }) {
      const { notifications } = await db.read(`EXPLAIN MATCH (n:${label}) RETURN n`).consume()
      assert.deepEqual(
        notifications.map(({ code }) => code),
        ['Neo.ClientNotification.Statement.UnknownLabelWarning'],
      )
      assert.equal(notifications[0]?.position?.line, 1)
      assert.deepEqual((await db.read('RETURN 1').consume()).notifications, [])
    },
  },
  {
    name: 'filters notifications',
    needs: ['notifications', 'notificationFilter'],
    async run({ db, label }) {
      const notifications = { disabledClassifications: ['UNRECOGNIZED'] }
      const summary = await db.read(`EXPLAIN MATCH (n:${label}) RETURN n`, {}, { notifications }).consume()
      assert.deepEqual(summary.notifications, [])
    },
  },
  {
    name: 'gives GQL statuses',
    needs: 'gqlStatuses',
    async run({ db }) {
      assert.equal((await db.read('RETURN 1').consume()).gqlStatuses[0]?.gqlStatus, '00000')
      await assert.rejects(db.read('RETURN 1 / 0'), { gqlStatus: /^\w{5}$/ })
    },
  },
  {
    name: "gives the query's type and timings",
    needs: 'typeAndTimings',
    async run({ db, label }) {
      const { type, timings } = await db.read('RETURN 1').consume()
      assert.deepEqual([type, typeof timings.availableAfter, typeof timings.consumedAfter], ['r', 'number', 'number'])
      assert.equal((await db.write(`CREATE (:${label})`).consume()).type, 'w')
    },
  },
  {
    name: "gives errors the caller's stack, and no parameters",
    async run({ db }) {
      async function callerOfTheDriver(): Promise<unknown> {
        return db.run('RETURN $secret +', { secret: 'hunter2' })
      }
      const error = await callerOfTheDriver().catch((caught) => caught)
      assert.ok(error instanceof ClientError)
      assert.deepEqual([error.code, error.retryable], ['Neo.ClientError.Statement.SyntaxError', false])
      assert.match(error.stack ?? '', /callerOfTheDriver/)
      assert.doesNotMatch(`${error.stack}${JSON.stringify(error)}`, /hunter2/)
    },
  },
  {
    name: 'explains an empty query and an old-style parameter',
    needs: 'oldStyleParameters',
    async run({ db }) {
      await assert.rejects(db.run(' \n'), { name: 'UsageError', message: /empty/ })
      for (const text of [
        'RETURN {name}',
        'MATCH (n {name: {name}})\nRETURN n',
        'MATCH (n)\nWHERE n.name = { name } RETURN n',
      ]) {
        await assert.rejects(db.run(text, { name: 'x' }), { name: 'ClientError', message: /\$name/ })
      }
    },
  },
  {
    name: 'names the label and properties of a violated constraint',
    needs: 'compositeKeys',
    makesConstraint: true,
    async run({ db, label }) {
      await db.write(`CREATE CONSTRAINT ${label} FOR (n:${label}) REQUIRE (n.first, n.last) IS UNIQUE`)
      try {
        const create = `CREATE (:${label} {first: 'a \`trap\` = 1', last: 'b'})`
        await db.write(create)
        await assert.rejects(db.write(create), { name: 'ClientError', label, properties: ['first', 'last'] })
      } finally {
        await db.write(`DROP CONSTRAINT ${label}`)
      }
    },
  },
]
