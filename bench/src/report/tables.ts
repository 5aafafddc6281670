import { markdownTable } from 'markdown-table'
import type { Outcome } from '../contest.js'
import type { Contestant } from '../job.js'
import type { SectionName } from '../sections.js'
import { amount, describe, type Measure, median, ratio, times, titles, withSpread } from './figures.js'

export type Results = Partial<Record<SectionName, Outcome[]>>

type Column = [heading: string, cell: (outcome: Outcome, index: number) => string]

const wires: Record<string, string> = { transactional: 'Transactional endpoint', query: 'Query API' }
const work: Column = ['Work', (outcome) => `\`${outcome.workload}\`: ${describe(outcome)}`]
const wire: Column = ['Wire', (outcome) => wires[outcome.route] as string]
const name: Column = ['Work', (outcome) => `\`${outcome.workload}\``]

function table(outcomes: Outcome[], ...columns: Column[]): string {
  const rows = outcomes.map((outcome, index) => columns.map(([, cell]) => cell(outcome, index)))
  return markdownTable([columns.map(([heading]) => heading), ...rows], {
    align: ['l', ...columns.slice(1).map(() => 'r')],
  })
}

function sideBySide(measure: Measure, unit: string): Column[] {
  return (['cypherwire', 'official'] as const).map((contestant) => [
    `${titles[contestant]}, ${unit}`,
    (outcome) => withSpread(outcome, contestant, measure),
  ])
}

function gains(outcomes: Outcome[], label: Column): string {
  const others = (['official', 'go', 'neo4rs', 'floor'] as const).filter((other) =>
    outcomes.some(({ samples }) => samples[other]),
  )
  const cpuOf = (outcome: Outcome, other: (typeof others)[number]): string =>
    outcome.samples[other] ? amount(median(outcome, other, 'cpu')) : '–'
  return table(
    outcomes,
    label,
    ['Cypherwire', (outcome) => withSpread(outcome, 'cypherwire', 'cpu')],
    ...others.map((other): Column => [titles[other] as string, (outcome) => cpuOf(outcome, other)]),
    ['CPU gain', (outcome) => times(ratio(outcome, 'official', 'cpu'))],
    ['Wall gain', (outcome) => times(ratio(outcome, 'official', 'wall'))],
    ['Memory gain', (outcome) => times(ratio(outcome, 'official', 'memory'))],
  )
}

/** Each of these contests has our package and theirs, read in the same way. */
function dropInGains(outcomes: Outcome[]): string {
  const pair = ({ contestants }: Outcome) => contestants as [ours: Contestant, theirs: Contestant]
  return table(
    outcomes,
    name,
    ['Reading', (outcome) => `\`${pair(outcome)[0].replace(/^\w+-?/, '') || 'for await'}\``],
    [`${titles.compat}, CPU ms`, (outcome) => withSpread(outcome, pair(outcome)[0], 'cpu')],
    [`${titles.official}, CPU ms`, (outcome) => withSpread(outcome, pair(outcome)[1], 'cpu')],
    ['CPU gain', (outcome) => times(ratio(outcome, pair(outcome)[1], 'cpu', pair(outcome)[0]))],
  )
}

/** These contests come in pairs, of which the second is ten times the first. */
function growth(outcomes: Outcome[], heading: string, measure: Measure): Column {
  const ours = (index: number): number => median(outcomes[index], 'cypherwire', measure)
  return [heading, (_, index) => (index % 2 === 1 ? times(ours(index) / ours(index - 1)) : '')]
}

export function renderSection(section: SectionName, outcomes: Outcome[]): string {
  const wallGain: Column = ['Gain', (outcome) => times(ratio(outcome, 'official', 'wall'))]
  switch (section) {
    case 'server':
      return gains(outcomes, work)
    case 'replay':
      return gains(outcomes, name)
    case 'drop-in':
      return dropInGains(outcomes)
    case 'latency':
      return table(outcomes, work, ...sideBySide('wall', 'wall ms'), wallGain)
    case 'http':
      return table(
        outcomes,
        wire,
        ['Cypherwire, CPU ms', (outcome) => withSpread(outcome, 'cypherwire', 'cpu')],
        ['`JSON.parse` alone, CPU ms', (outcome) => withSpread(outcome, 'json-parse', 'parseCpu')],
        ['Memory gain', (outcome) => times(ratio(outcome, 'json-parse', 'memory'))],
      )
    case 'upload':
      return table(
        outcomes,
        ['Work', describe],
        ['Cypherwire, wall ms', (outcome) => withSpread(outcome, 'cypherwire', 'wall')],
        ['`JSON.stringify` and one POST', (outcome) => withSpread(outcome, 'json-parse', 'wall')],
        ['Ratio', (outcome) => times(ratio(outcome, 'cypherwire', 'wall', 'json-parse'))],
      )
    case 'release':
      return table(
        outcomes,
        ['Work', (outcome) => `${outcome.cold ? 'Start-up' : describe(outcome)}, ${outcome.route}`],
        ['This checkout, CPU ms', (outcome) => withSpread(outcome, 'cypherwire', 'cpu')],
        ['The other, CPU ms', (outcome) => withSpread(outcome, 'release', 'cpu')],
        ['CPU gain', (outcome) => times(ratio(outcome, 'release', 'cpu'))],
        ['Wall gain', (outcome) => times(ratio(outcome, 'release', 'wall'))],
      )
    case 'memory':
      return table(
        outcomes,
        ['Work', describe],
        ...sideBySide('memory', 'peak MB'),
        growth(outcomes, 'Growth', 'memory'),
      )
    case 'scaling':
      return table(
        outcomes,
        ['Work', describe],
        ['CPU, ms', (outcome) => withSpread(outcome, 'cypherwire', 'cpu')],
        growth(outcomes, 'Growth', 'cpu'),
        ['Wall, ms', (outcome) => withSpread(outcome, 'cypherwire', 'wall')],
        growth(outcomes, 'Growth', 'wall'),
      )
    case 'loop':
      return table(outcomes, name, ...sideBySide('stall', 'longest hold, ms'))
    case 'startup':
      return table(
        outcomes,
        ['Work', () => 'Import, connect and read one row'],
        ...sideBySide('wall', 'wall ms'),
        wallGain,
      )
  }
}

/** The few figures that the README repeats. */
export function renderHeadline(server: Outcome[]): string {
  return table(
    server.filter(
      ({ workload, route }) =>
        route === 'server' && ['rows', 'nodes', 'embeddings', 'params', 'point'].includes(workload),
    ),
    ['Work', describe],
    ['Less client CPU', (outcome) => times(ratio(outcome, 'official', 'cpu'))],
    ['Less wall time', (outcome) => times(ratio(outcome, 'official', 'wall'))],
  )
}
