import { expect, test } from 'vitest'
import { ServerClock } from '../src/server/server-clock.js'

const stamp = (seconds) => new Date(seconds * 1000).toUTCString()
const local = (clock, seconds) => clock.toLocal(stamp(seconds)).getTime() / 1000

test('a slow reply is not taken for a slow clock', () => {
  const clock = new ServerClock()
  expect(local(clock, 160)).toBe(160)
  clock.observe(stamp(100), 100_200, 109_000)
  expect(local(clock, 160)).toBe(160)
})

test('the quickest reply sets the difference, until a clock is reset', () => {
  const clock = new ServerClock()
  clock.observe(stamp(1100), 100_000, 100_010)
  clock.observe(stamp(1110), 101_000, 110_500)
  expect(local(clock, 1160)).toBe(159)
  clock.observe(stamp(20), 120_000, 120_010)
  expect(local(clock, 80)).toBe(179)
})
