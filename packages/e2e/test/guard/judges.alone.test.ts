import { beforeEach, expect, onTestFinished, test } from 'vitest'
import { breakRule, judgeHidden } from '../../../../bench/judges/guard/hidden.js'
import { judgeListed } from '../../../../bench/judges/guard/listed.js'
import { open, primary, targetOf } from '../support/servers.js'

const connected = () => open(targetOf(primary, 'bolt'))
const figuresOf = ({ figures }) => figures.flatMap(([, value]) => value.split(', ').map(Number))

beforeEach(async () => void (await connected().write('MATCH (n) DETACH DELETE n')))

test('nothing that the server lists gets further than the graph', { timeout: 180_000 }, async () => {
  const verdict = await judgeListed(
    connected(),
    (name, index) => index % 25 === 0 || /^LOAD|load\.json$|killConnections/.test(name),
  )
  expect(verdict.faults).toEqual([])
  const [offered, passed] = figuresOf(verdict)
  expect(offered).toBeGreaterThan(25)
  expect(passed).toBeGreaterThan(2)
})

test('that judge notices a procedure that should not have been let through', async () => {
  const { faults } = await judgeListed(connected(), (name) => name === 'apoc.load.json', { allow: ['apoc.load.json'] })
  expect(faults).toContainEqual(expect.stringContaining('It reached the server'))
})

test('generated queries give the same on two graphs that differ in what is hidden', { timeout: 180_000 }, async () => {
  const verdict = await judgeHidden(connected(), { queries: 100, seed: 1, queriesPerPair: 100 })
  expect(verdict.faults).toEqual([])
  const [, , , withRows, refused] = figuresOf(verdict)
  expect(withRows).toBeGreaterThan(15)
  expect(refused).toBeGreaterThan(10)
})

test('that judge notices a broken rule', { timeout: 180_000 }, async () => {
  onTestFinished(breakRule())
  const { faults } = await judgeHidden(connected(), { queries: 30, seed: 1, queriesPerPair: 30 })
  expect(faults).not.toEqual([])
})
