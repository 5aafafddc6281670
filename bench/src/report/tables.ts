import { markdownTable } from 'markdown-table'
import type { Outcome } from '../contest.js'
import type { SectionName } from '../sections.js'
import { describe, type Measure, median, ratio, times, titles, withSpread } from './figures.js'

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

/** A line for each contestant in each contest. */
function allMeasures(outcomes: Outcome[], [heading, label]: Column): string {
  const rows = outcomes.flatMap((outcome, index) =>
    outcome.contestants.map((contestant, place) => [
      place === 0 ? label(outcome, index) : '',
      titles[contestant],
      ...(['cpu', 'wall', 'memory'] as const).map((measure) => withSpread(outcome, contestant, measure)),
    ]),
  )
  const headings = [heading, 'Contestant', 'CPU, ms', 'Wall, ms', 'Peak memory, MB']
  return markdownTable([headings, ...rows], { align: ['l', 'l', 'r', 'r', 'r'] })
}

function gains(outcomes: Outcome[], label: Column): string {
  const summary = table(
    outcomes,
    label,
    ['CPU gain', (outcome) => times(ratio(outcome, 'official', 'cpu'))],
    ['CPU gain over `subscribe`', (outcome) => times(ratio(outcome, 'official-subscribe', 'cpu'))],
    ["Compat's CPU gain", (outcome) => times(ratio(outcome, 'official', 'cpu', 'compat'))],
    ["Floor's CPU gain", (outcome) => times(ratio(outcome, 'official', 'cpu', 'floor'))],
    ['Wall gain', (outcome) => times(ratio(outcome, 'official', 'wall'))],
    ["Floor's wall gain", (outcome) => times(ratio(outcome, 'official', 'wall', 'floor'))],
  )
  return `${summary}\n\n<details><summary>Times and memory</summary>\n\n${allMeasures(outcomes, name)}\n\n</details>`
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
    case 'latency':
      return table(outcomes, work, ...sideBySide('wall', 'wall ms'), wallGain)
    case 'http': {
      const parseAlone = table(
        outcomes,
        wire,
        ['`JSON.parse` alone, CPU ms', (outcome) => withSpread(outcome, 'json-parse', 'parseCpu')],
        [
          "Cypherwire's whole CPU over that",
          (outcome) => times(median(outcome, 'cypherwire', 'cpu') / median(outcome, 'json-parse', 'parseCpu')),
        ],
      )
      return `${allMeasures(outcomes, wire)}\n\n${parseAlone}`
    }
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
    server.filter(({ workload }) => ['rows', 'nodes', 'embeddings', 'params', 'point'].includes(workload)),
    ['Work', describe],
    ['Less client CPU', (outcome) => times(ratio(outcome, 'official', 'cpu'))],
    ['Less wall time', (outcome) => times(ratio(outcome, 'official', 'wall'))],
  )
}
