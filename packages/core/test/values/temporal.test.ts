import { execFileSync } from 'node:child_process'
import { inspect } from 'node:util'
import fc from 'fast-check'
import { Temporal } from 'temporal-polyfill'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { UsageError } from '../../src/api/errors.js'
import { DateTime, Duration, LocalDate, LocalDateTime, LocalTime, OffsetTime } from '../../src/values/index.js'

const seeded = { seed: 7, numRuns: 500 }
const nanosecond = fc.integer({ min: 0, max: 999_999_999 })
const offset = fc.integer({ min: -64_800, max: 64_800 })
const nanoOfDay = fc.integer({ min: 0, max: 86_400e9 - 1 })
const epochDay = fc.oneof(
  fc.integer({ min: -365_243_219_162, max: 365_241_780_471 }),
  fc.integer({ min: -1e6, max: 4e6 }),
)
const epochSeconds = fc.oneof(
  fc.bigInt({ min: -31_557_014_135_000_000n, max: 31_556_889_832_000_000n }),
  fc.bigInt({ min: 2n ** 53n - 100_000n, max: 2n ** 53n + 100_000n }),
  fc.bigInt({ min: -(2n ** 53n) - 100_000n, max: -(2n ** 53n) + 100_000n }),
  fc.bigInt({ min: -6_000_000_000n, max: 6_000_000_000n }),
)
const int64 = fc.oneof(fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }), fc.bigInt({ min: -100n, max: 100n }))
const zoneName = fc.constantFrom('Europe/Berlin', 'America/New_York', 'Australia/Lord_Howe', 'Pacific/Apia', 'UTC')

describe('printing and parsing', () => {
  it.each([
    [LocalDate, '-0005-01-02'],
    [LocalDate, '0000-02-29'],
    [LocalDate, '+12345-01-01'],
    [LocalDate, '-999999999-01-01'],
    [LocalTime, '12:00:01.5'],
    [LocalTime, '00:00:00.000000001'],
    [OffsetTime, '01:00:00+01:02:03'],
    [OffsetTime, '01:00:00-00:00:30'],
    [LocalDateTime, '+999999999-12-31T23:59:59.999999999'],
    [DateTime, '1800-01-01T00:00:00+00:53:28[Europe/Berlin]'],
    [DateTime, '2020-01-01T00:00:00Z[Europe/London]'],
    [DateTime, '2020-01-01T00:00:00+02:00[GMT+02:00]'],
    [DateTime, '2020-01-01T00:00:00-05:00[Etc/GMT+5]'],
    [DateTime, '+999999999-07-01T12:00:00+02:00[Europe/Berlin]'],
    [DateTime, '-999999999-01-01T00:00:00+18:00'],
    [Duration, 'P-1Y-2M3DT-1H-1M-1S'],
    [Duration, 'PT-1M-0.5S'],
    [Duration, 'PT-0.000000001S'],
    [Duration, 'PT2501999792983H36M33S'],
    [Duration, 'PT0S'],
  ])('keeps text %#', (type, text) => {
    expect(String(type.parse(text))).toBe(text)
    expect(JSON.stringify(type.parse(text))).toBe(`"${text}"`)
    expect(inspect(type.parse(text))).toBe(`${type.name}(${text})`)
  })

  it('reads the shorter and the other common forms', () => {
    expect(LocalTime.parse('12:30')).toStrictEqual(new LocalTime(12, 30, 0, 0))
    expect(LocalDate.parse('+002024-02-29')).toStrictEqual(new LocalDate(2024, 2, 29))
    expect(OffsetTime.parse('12:30-0130').offsetSeconds).toBe(-5400)
    expect(OffsetTime.parse('12:30-00:00')).toStrictEqual(OffsetTime.parse('12:30Z'))
    expect(DateTime.parse('1970-01-01T01:00+01')).toStrictEqual(new DateTime(0, 0, 3600))
    expect(DateTime.parse('1970-01-01T01:00[Europe/Oslo]')).toStrictEqual(new DateTime(0, 0, 'Europe/Oslo'))
    expect(Duration.parse('-P1Y2W1DT1.25S')).toStrictEqual(new Duration(-12, -15, -2, 750_000_000))
  })

  it.each([
    [LocalDate, '2023-02-29', /day must be a whole number from 1 to 28/],
    [LocalDate, '01/02/2024', /written like 2024-02-29/],
    [LocalDate, undefined, /written like/],
    [LocalTime, '24:00', /hour/],
    [LocalTime, '12:00:00.1234567891', /written like/],
    [OffsetTime, '12:00+19:00', /offsetSeconds/],
    [OffsetTime, '12:00+01:60', /written like/],
    [LocalDateTime, '2024-01-01T00:00Z', /written like/],
    [DateTime, '2024-01-01T00:00:00', /written like/],
    [Duration, 'P', /written like/],
    [Duration, 'P1DT', /written like/],
    [Duration, 'P9223372036854775808D', /days .* 64 bits/],
  ])('refuses bad text %#', (type, text, message) => {
    expect(() => type.parse(text)).toThrow(UsageError)
    expect(() => type.parse(text)).toThrow(message)
  })

  it('round-trips every date, as text and as an epoch day', () => {
    fc.assert(
      fc.property(epochDay, (day) => LocalDate.parse(String(LocalDate.fromEpochDay(day))).toEpochDay() === day),
      seeded,
    )
  })

  it('agrees with Date on every day of a 400-year cycle', () => {
    const wrong = []
    for (let day = -800_000; day < -800_000 + 146_097; day++) {
      const date = LocalDate.fromEpochDay(day)
      if (new Date(0).setUTCFullYear(date.year, date.month - 1, date.day) !== day * 86_400_000) wrong.push(day)
    }
    expect(wrong).toEqual([])
  })

  it('finds both sides of 1 March in every year', () => {
    fc.assert(
      fc.property(fc.integer({ min: -999_999_999, max: 999_999_999 }), (year) => {
        const march = new LocalDate(year, 3, 1)
        expect(LocalDate.fromEpochDay(march.toEpochDay())).toStrictEqual(march)
        expect(LocalDate.fromEpochDay(march.toEpochDay() - 1).month).toBe(2)
      }),
      seeded,
    )
  })

  it('round-trips every time', () => {
    fc.assert(
      fc.property(nanoOfDay, offset, (nanos, seconds) => {
        expect(LocalTime.parse(String(LocalTime.fromNanoOfDay(nanos))).toNanoOfDay()).toBe(nanos)
        const time = OffsetTime.parse(String(OffsetTime.fromNanoOfDay(BigInt(nanos), seconds)))
        expect([time.toNanoOfDay(), time.offsetSeconds]).toEqual([nanos, seconds])
      }),
      seeded,
    )
  })

  it('round-trips every date and time, local or zoned', () => {
    fc.assert(
      fc.property(epochSeconds, nanosecond, fc.oneof(offset, zoneName), (seconds, nanos, zone) => {
        const local = LocalDateTime.parse(String(LocalDateTime.fromEpochSeconds(seconds, nanos)))
        const zoned = new DateTime(seconds, nanos, zone)
        expect(local.toEpochSeconds()).toBe(Number.isSafeInteger(Number(seconds)) ? Number(seconds) : seconds)
        expect(zoned.epochSeconds).toBe(local.toEpochSeconds())
        expect(DateTime.parse(String(zoned))).toStrictEqual(zoned)
      }),
      seeded,
    )
  })

  it('round-trips every duration', () => {
    fc.assert(
      fc.property(int64, int64, int64, nanosecond, (...parts) => {
        expect(Duration.parse(String(new Duration(...parts)))).toStrictEqual(new Duration(...parts))
      }),
      seeded,
    )
  })
})

describe('zones', () => {
  it.each([
    ['in summer', '2023-05-30T00:59[America/New_York]', '2023-05-30T00:59:00-04:00'],
    ['in winter', '2020-12-15T12:02:03[Europe/Stockholm]', '2020-12-15T12:02:03+01:00'],
    ['in a gap', '2024-03-31T02:30[Europe/Berlin]', '2024-03-31T03:30:00+02:00'],
    ['in an overlap', '2024-10-27T02:30[Europe/Berlin]', '2024-10-27T02:30:00+02:00'],
    ['in an overlap, by offset', '2024-10-27T02:30+01:00[Europe/Berlin]', '2024-10-27T02:30:00+01:00'],
    ['in a gap of half an hour', '2023-10-01T02:15[Australia/Lord_Howe]', '2023-10-01T02:45:00+11:00'],
    ['on a day that was skipped', '2011-12-30T12:00[Pacific/Apia]', '2011-12-31T12:00:00+14:00'],
  ])('settles a time %s', (_, text, expected) => {
    expect(String(DateTime.parse(text)).replace(/\[.*/, '')).toBe(expected)
  })

  it('agrees with Temporal around transitions', () => {
    const year = fc.integer({ min: 1971, max: 2010 })
    fc.assert(
      fc.property(zoneName, year, fc.integer({ min: -150, max: 150 }), (timeZone, year, minutes) => {
        const start = Temporal.ZonedDateTime.from({ year, month: 1, day: 1, timeZone })
        const wall = (start.getTimeZoneTransition('next') ?? start).toPlainDateTime().add({ minutes })
        const expected = wall.toZonedDateTime(timeZone)
        const actual = DateTime.parse(`${wall}[${timeZone}]`)
        expect(actual.toDate().getTime()).toBe(expected.epochMilliseconds)
        for (const field of ['year', 'month', 'day', 'hour', 'minute', 'second'])
          expect(actual[field]).toBe(expected[field])
      }),
      { ...seeded, numRuns: 150 },
    )
  })

  it('does not depend on the zone of the process', () => {
    const module = new URL('../../src/values/index.ts', import.meta.url)
    const script = `import { DateTime, LocalDate } from '${module}'
      const time = DateTime.from({ year: 2023, month: 5, day: 30, minute: 59, timeZone: 'America/New_York' })
      console.log(new Date(0).getHours(), String(time), String(LocalDate.fromDate(new Date(-1))))`
    const output = execFileSync(process.execPath, ['--import', 'tsx', '--input-type=module', '-e', script], {
      env: { ...process.env, TZ: 'Asia/Tokyo', FORCE_COLOR: '0' },
    })
    expect(String(output).trim()).toBe('9 2023-05-30T00:59:00-04:00[America/New_York] 1969-12-31')
  })

  it('keeps the instant and the name of a zone that the runtime does not know', () => {
    const value = DateTime.parse('2030-01-01T03:00:00+03:00[Mars/Olympus]')
    expect(value.toDate()).toEqual(new Date('2030-01-01T00:00:00Z'))
    expect(String(value)).toBe('2030-01-01T00:00:00Z[Mars/Olympus]')
    expect(DateTime.parse(String(value))).toStrictEqual(value)
    expect(() => value.hour).toThrow('does not know the time zone "Mars/Olympus"')
  })

  it('uses Intl only when asked, and builds one formatter for a zone', () => {
    const Real = Intl.DateTimeFormat
    const built = []
    vi.stubGlobal('Intl', {
      DateTimeFormat: class extends Real {
        constructor(locale, options) {
          super(locale, options)
          built.push(options.timeZone)
        }
      },
    })
    onTestFinished(() => vi.unstubAllGlobals())
    const values = [DateTime.parse('2020-01-01T00:00+05:45[Asia/Kathmandu]'), new DateTime(1e9, 0, 'Asia/Kathmandu')]
    expect(built).toEqual([])
    expect(values.map((value) => value.offsetSeconds)).toEqual([20_700, 20_700])
    expect(built).toEqual(['Asia/Kathmandu'])
  })
})

describe('Date', () => {
  it('comes back from every DateTime and LocalDateTime made of it', () => {
    fc.assert(
      fc.property(fc.date({ noInvalidDate: true }), offset, (date, zone) => {
        expect(DateTime.fromDate(date, 'Europe/Oslo').toDate()).toEqual(date)
        expect(LocalDateTime.fromDate(date, zone).toDate(zone)).toEqual(date)
      }),
      seeded,
    )
  })

  it('is read and made in UTC, unless a zone is given', () => {
    const date = new Date('2024-06-30T23:30:00.123Z')
    expect(String(LocalDate.fromDate(date))).toBe('2024-06-30')
    expect(String(LocalDate.fromDate(date, 'Europe/Oslo'))).toBe('2024-07-01')
    expect(new LocalDate(2024, 7, 1).toDate('Europe/Oslo')).toEqual(new Date('2024-06-30T22:00:00Z'))
    expect(String(DateTime.fromDate(date).withZone('Asia/Tokyo').toLocalDateTime())).toBe('2024-07-01T08:30:00.123')
  })

  it('is refused when invalid, or too small for the value', () => {
    expect(() => DateTime.fromDate(new Date(Number.NaN))).toThrow('valid Date')
    expect(() => new LocalDate(300_000, 1, 1).toDate()).toThrow('can only hold the years')
  })
})

describe('constructors', () => {
  it('carry nanoseconds into the seconds of a duration', () => {
    expect({ ...new Duration(1n, -0, 0, -1) }).toEqual({ months: 1, days: 0, seconds: -1, nanoseconds: 999_999_999 })
    expect(new Duration(0, 0, Number.MAX_SAFE_INTEGER, 2e9).seconds).toBe(2n ** 53n + 1n)
    expect(() => new Duration(0, 0, 2n ** 63n - 1n, 1e9)).toThrow('seconds must be')
  })

  it.each([
    ['month', () => new LocalDate(2024, 0, 1)],
    ['year', () => new LocalDate('2024', 1, 1)],
    ['second', () => new LocalTime(1, 1, 1.5)],
    ['epochDay', () => LocalDate.fromEpochDay(2n ** 62n)],
    ['nanoOfDay', () => LocalTime.fromNanoOfDay(-1)],
    ['year', () => LocalDateTime.fromEpochSeconds(2n ** 62n)],
    ['epochSeconds', () => new DateTime(2 ** 60, 0, 0)],
    ['zone', () => new DateTime(0, 0)],
    ['timeZone or an offsetSeconds', () => DateTime.from({ year: 2024, month: 1, day: 1 })],
  ])('name a bad %s', (name, build) => {
    expect(build).toThrow(UsageError)
    expect(build).toThrow(name)
  })
})
