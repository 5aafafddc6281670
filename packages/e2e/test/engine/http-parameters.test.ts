import { LocalDate } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { httpTargets, primaryHttpTargets } from '../http/support.js'
import { open, targetOf } from '../support/servers.js'
import { calls } from './support.js'

// The transactional endpoint has no form for a date, so the driver rewrites the text around this parameter.
const day = new LocalDate(1815, 12, 10)

describe.for(httpTargets)('$name', (target) => {
  test.for(Object.keys(calls))("parameters with the driver's own names keep their values, through %s", async (call) => {
    const mine = { cypherwire_id: 'id', cypherwire_id_: 'longer', cypherwire_0: 'zero', cypherwire_1: day, day }
    const text = `RETURN ${Object.keys(mine).map((name) => `$${name} AS ${name}`)}`
    expect(await calls[call](open(target), text, mine)).toEqual([mine])
  })

  test.for([
    'RETURN $cypherwire_id',
    'RETURN $day, $cypherwire_0',
    'RETURN $day, $`cypherwire_0`',
    "RETURN $day, 'date($cypherwire_0)'",
    'RETURN \'$day\' AS a, "$day" AS b, 1 AS `$day`, $day AS c // $day',
    "RETURN /* $day ' */ $day, $`day`, $day.year",
    "RETURN 'a\\'$day' AS a, 'b\\\\' AS b, $day AS c",
    'RETURN \\u0024day AS a',
    'RETURN $d\\u0061y AS a',
    "RETURN 'a\\u0027 AS a, $day AS b",
    'RETURN \\u0027$day\\u0027 AS a, $day AS b',
    'RETURN 1 AS a // \\u000a, $day AS b',
    'RETURN 1 AS a // \r, $day AS b',
    'RETURN $ day AS a',
    'RETURN $/* which */day AS a',
    'WITH 1 AS a$day RETURN a$day, $day AS b',
  ])('%j means what it does on Bolt', async (text) => {
    const endingOn = (wire) =>
      open(wire)
        .read(text, { day })
        .catch(({ code }) => code)
    expect(await endingOn(target)).toEqual(await endingOn(targetOf(target.server, 'bolt')))
  })
})

test.for(primaryHttpTargets)("a 21 MB string is refused with the server's limit, over $name", async (target) => {
  const db = open(target)
  const text = 'x'.repeat(21_000_000)
  for (const value of [text, { nested: [text] }]) {
    const error = await db.write('RETURN $value IS NULL', { value }).catch((error) => error)
    expect(error.message).toMatch(/20,?000,?000|20 million|20 MB/)
    expect(error.message.length).toBeLessThan(1000)
    expect(error.outcome).toBeOneOf(['not-run', 'rolled-back'])
  }
  expect(db.metrics().retries).toBe(0)
})
