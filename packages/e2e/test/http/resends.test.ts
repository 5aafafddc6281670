import { describe, expect, test } from 'vitest'
import { primary, uniqueLabel } from '../support/servers.js'
import { httpTargets, openAt, witness } from './support.js'

// The transactional endpoint is the same on every server, and the Query API is not.
describe.for(httpTargets.filter(({ wire, server }) => wire === 'query' || server === primary))(
  'a client that resends, on $name',
  (target) => {
    /** Sends each request that `picks` twice, and gives the second reply, as a browser does that has lost the first. */
    function resending(picks = (_body) => true) {
      const sent = []
      const twice = async (url, init) => {
        sent.push(init.body ?? '')
        if (picks(init.body ?? '')) await (await fetch(url, init)).arrayBuffer()
        return fetch(url, init)
      }
      return { db: openAt(target, target.url, { retry: false, http: { fetch: twice, resends: true } }), sent }
    }

    test('never applies a write of one statement twice', async () => {
      const node = await witness(target)
      for (const method of ['run', 'write']) {
        await resending((body) => !body.includes('a.n + 1')).db[method](node.increment)
        await expect(resending().db[method](node.increment)).rejects.toMatchObject({ outcome: 'unknown' })
      }
      expect(await node.value()).toBe(4)
    })

    test('refuses a write that is not the last request of its transaction, unless it is idempotent', async () => {
      const { db, sent } = resending(() => false)
      const label = uniqueLabel()
      const create = (tx) => tx.run(`CREATE (n:${label}) DELETE n RETURN 1`).value()
      await expect(db.write(create)).rejects.toMatchObject({ code: 'Cypherwire.MayBeResent', outcome: 'not-run' })
      expect(sent.join()).not.toContain(label)
      expect(await db.write(create, { idempotent: true })).toBe(1)

      const tx = db.begin()
      expect(await tx.run('RETURN 1').value()).toBe(1)
      await tx.run(`CREATE (n:${label}) DELETE n`, {}, { commit: true })
      expect(tx.state).toBe('committed')
    })

    test('keeps the error of a statement, and calls no failed commit stored or doubled', async () => {
      const { db } = resending(() => false)
      const label = uniqueLabel()
      await expect(db.write(`CREATE (:${label} {n: 1 / 0})`)).rejects.toMatchObject({ outcome: 'rolled-back' })
      await expect(db.write(`CREATE (n:${label})-[:R]->() DELETE n`)).rejects.toHaveProperty('outcome')
      expect(await db.read(`MATCH (n:${label}) RETURN count(n)`).value()).toBe(0)
    })

    test('runs batches that commit by themselves once, or refuses them', async () => {
      const node = await witness(target)
      const error = await resending()
        .db.run(`CALL { ${node.increment} } IN TRANSACTIONS`)
        .catch((thrown) => thrown)
      expect([error.outcome, await node.value()]).toEqual(target.wire === 'query' ? ['unknown', 1] : ['not-run', 0])
    })
  },
)
