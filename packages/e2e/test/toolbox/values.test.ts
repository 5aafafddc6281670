import { DateTime, Duration, LocalDate, LocalDateTime } from 'cypherwire'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { open, primaryTargets } from '../support/servers.js'

const sample = (arbitrary) => fc.sample(arbitrary, { seed: 7, numRuns: 200 })

describe.each(primaryTargets)('values agree with the server on $name', (target) => {
  it('about the calendar, over all its years', async () => {
    const days = sample(fc.integer({ min: -365_243_219_162, max: 365_241_780_471 }))
    const dates = await open(target)
      .run("UNWIND $days AS n RETURN toString(date('1970-01-01') + duration({days: n}))", { days })
      .values()
    expect(dates).toEqual(days.map((day) => String(LocalDate.fromEpochDay(day))))
  })

  it('about the text of durations', async () => {
    const part = fc.integer({ min: -100_000, max: 100_000 })
    const parts = sample(fc.tuple(part, part, part, fc.integer({ min: -999_999_999, max: 999_999_999 })))
    const query =
      'UNWIND $parts AS p WITH duration({months: p[0], days: p[1], seconds: p[2], nanoseconds: p[3]}) AS d RETURN d, toString(d)'
    const durations = parts.map((fields) => new Duration(...fields))
    expect(await open(target).run(query, { parts }).arrays()).toEqual(durations.map((value) => [value, String(value)]))
  })

  it('about gaps, overlaps and distant years', async () => {
    const times = [
      '2024-03-31T02:30',
      '2024-10-27T02:30',
      '1800-01-01T00:00',
      '+12345-07-01T12:00',
      '+999999998-03-29T02:30',
    ]
    const texts = times.map((time) => `${time}[Europe/Berlin]`)
    const query = 'UNWIND $texts AS text WITH datetime(text) AS t RETURN t, localdatetime(t), t.offsetSeconds'
    const expected = texts.map(DateTime.parse).map((value) => [value, value.toLocalDateTime(), value.offsetSeconds])
    expect(await open(target).run(query, { texts }).arrays()).toEqual(expected)
    expect(expected[0][1]).toEqual(new LocalDateTime(2024, 3, 31, 3, 30))
  })
})
