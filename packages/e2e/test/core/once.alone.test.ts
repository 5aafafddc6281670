// These drop the constraint that every other test of `once` relies on.
import { AlreadyAppliedError } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { driverFor } from '../engine/support.js'
import { primary, sample, targetOf, targets, uniqueLabel } from '../support/servers.js'

const drop = 'DROP CONSTRAINT cypherwire_once IF EXISTS'
const names = "SHOW CONSTRAINTS YIELD name, labelsOrTypes WHERE labelsOrTypes = ['CypherwireOnce'] RETURN name"

test.for(sample(targets, 'bolt on 4', 'transactional on 5', 'query on 2026'))(
  'a constraint that another client drops is made again, on $name',
  async (target) => {
    const label = uniqueLabel()
    await using db = driverFor(target, target.url, { retry: {} })
    await using other = driverFor(target)
    await db.write('RETURN 1', {}, { once: true })
    await other.run(drop)

    const create = `CREATE (:${label})`
    const endings = await Promise.allSettled([
      db.write(create, {}, { once: label }),
      db.write((tx) => tx.run(create), { once: label }),
    ])
    expect(endings.flatMap(({ reason }) => reason ?? [])).toEqual([expect.any(AlreadyAppliedError)])
    expect(await other.run(`MATCH (n:${label}) DELETE n RETURN count(*)`).value()).toBe(1)
    expect(await other.run(names).values()).toEqual(['cypherwire_once'])
  },
)

test('a constraint of another name serves too', async () => {
  const db = driverFor(targetOf(primary, 'bolt'))
  await db.run(drop)
  await db.run('CREATE CONSTRAINT own_name FOR (k:CypherwireOnce) REQUIRE k.key IS UNIQUE')
  onTestFinished(() => db.run('DROP CONSTRAINT own_name').finally(() => db.close()))
  expect(await db.write('RETURN 1', {}, { once: true }).value()).toBe(1)
})
