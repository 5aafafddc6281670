import withStoppedClock from './stopped-clock.cjs'

test.for(JSON.parse(process.env.INPUTS))('$url', (input) => {
  vi.useFakeTimers()
  return withStoppedClock(input)
})
