const { connect } = require('cypherwire')
const withStoppedClock = require('./stopped-clock.cjs')
const { smoke } = require('./smoke.cjs')

const reports = JSON.parse(process.env.REPORTS)
afterEach(() => jest.useRealTimers())

describe.each(JSON.parse(process.env.INPUTS).map((input, index) => [index, input]))('wire %i', (index, input) => {
  test('works under fake timers', () => {
    jest.useFakeTimers()
    return withStoppedClock(input)
  })

  test('passes the smoke test', async () => {
    expect(await smoke(input)).toEqual(reports[index])
  })

  test("gives values of the test's own realm", async () => {
    const db = connect(new URL(input.url), input.options)
    const row = await db.read('RETURN [1, {a: $date}] AS list', { date: null }).single()
    await db.close()
    expect(row).toStrictEqual({ list: [1, { a: null }] })
  })
})

test.each(process.env.UNTRUSTED.split(' '))("reads Node's own errors, from %s", async (url) => {
  const db = connect(url)
  await expect(db.verify()).rejects.toMatchObject({ code: 'Cypherwire.TlsFailed' })
  await db.close()
})

test.each(JSON.parse(process.env.MODULES))('%s loads', (name) => {
  expect(Object.keys(require(name))).not.toEqual([])
})

test('the driver can be replaced by a spy', () => {
  jest.spyOn(require('cypherwire'), 'connect').mockReturnValueOnce('a mock')
  expect(require('cypherwire').connect()).toBe('a mock')
})
