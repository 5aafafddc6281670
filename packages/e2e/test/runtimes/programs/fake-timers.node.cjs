const { test } = require('node:test')
const withStoppedClock = require('./stopped-clock.cjs')

for (const input of JSON.parse(process.env.INPUTS)) {
  test(input.label, (context) => {
    context.mock.timers.enable()
    return withStoppedClock(input)
  })
}
