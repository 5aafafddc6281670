import type { Outcome } from '../contest.js'
import type { Contestant } from '../job.js'
import { workloads } from '../workloads.js'

export type Measure = 'cpu' | 'wall' | 'memory' | 'stall' | 'parseCpu'

export const titles: Partial<Record<Contestant, string>> = {
  cypherwire: 'Cypherwire',
  official: 'neo4j-driver',
  'official-subscribe': 'neo4j-driver, subscribe',
  compat: '@cypherwire/compat',
  floor: 'floor',
  release: 'other checkout',
  go: 'Go 5.28',
  neo4rs: 'neo4rs 0.8',
  'json-parse': 'read whole, then JSON.parse',
}

function sorted(outcome: Outcome | undefined, contestant: Contestant, measure: Measure): number[] {
  return (outcome?.samples[contestant] ?? []).map((sample) => sample[measure]).sort((a, b) => a - b)
}

/** NaN for a contestant that did not run, which every ratio then carries to a dash in the table. */
export function median(outcome: Outcome | undefined, contestant: Contestant, measure: Measure): number {
  const values = sorted(outcome, contestant, measure)
  const middle = (values.length - 1) / 2
  return ((values[Math.floor(middle)] ?? Number.NaN) + (values[Math.ceil(middle)] ?? Number.NaN)) / 2
}

/** How many times more `contestant` took than `base`. */
export function ratio(
  outcome: Outcome,
  contestant: Contestant,
  measure: Measure,
  base: Contestant = 'cypherwire',
): number {
  return median(outcome, contestant, measure) / median(outcome, base, measure)
}

export function amount(value: number): string {
  const digits = value < 20 ? 1 : 0
  return value.toLocaleString('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })
}

export function times(value: number): string {
  return Number.isNaN(value) ? '–' : `${value < 2 ? value.toFixed(2) : amount(value)}×`
}

/** The median, with the least and the most in brackets. */
export function withSpread(outcome: Outcome, contestant: Contestant, measure: Measure): string {
  const values = sorted(outcome, contestant, measure)
  if (values.length === 0) return '–'
  const spread = values.length > 1 ? ` (${amount(Math.min(...values))}–${amount(Math.max(...values))})` : ''
  return amount(median(outcome, contestant, measure)) + spread
}

export function describe({ workload, size, route }: Outcome): string {
  return `${size.toLocaleString('en')} ${workloads[workload].unit}${route === 'tls' ? ', over TLS' : ''}`
}
