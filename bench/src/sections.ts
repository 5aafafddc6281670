import type { Contest, Route } from './contest.js'
import type { Contestant } from './job.js'
import { type WorkloadName, workloads } from './workloads.js'

const streamed = ['rows', 'nodes', 'zoned', 'embeddings'] as const
const others = ['zoned-clock', 'paths', 'text', 'collect', 'params', 'point', 'point-64'] as const
const both: Contestant[] = ['cypherwire', 'official']

function contest(
  workload: WorkloadName,
  route: Route,
  contestants: Contestant[],
  rest: Partial<Contest> = {},
): Contest {
  return { workload, route, contestants, size: workloads[workload].size, repetitions: 5, ...rest }
}

function readers(workload: WorkloadName): Contestant[] {
  const compat: Contestant[] = workload === 'rows' || workload === 'nodes' ? ['compat'] : []
  return [...both, 'official-subscribe', ...compat, 'floor']
}

function tenfold(workload: WorkloadName, size: number): Contest[] {
  return [size, size * 10].map((size) => contest(workload, 'server', ['cypherwire'], { size }))
}

/** All that the benchmark measures, by the section of docs/performance.md that shows it. */
export const sections = {
  server: [
    ...streamed.map((workload) => contest(workload, 'server', readers(workload))),
    ...others.map((workload) => contest(workload, 'server', [...both, 'floor'])),
  ],
  replay: streamed.map((workload) => contest(workload, 'replay', readers(workload))),
  latency: [
    contest('point', 'delayed', both, { size: 25 }),
    contest('batch', 'delayed', both),
    contest('rows', 'delayed', both, { size: 100_000 }),
  ],
  http: (['transactional', 'query'] as const).map((wire) => contest('rows', wire, ['cypherwire', 'json-parse'])),
  memory: [
    contest('slow-reader', 'server', both, { repetitions: 1 }),
    contest('slow-reader', 'server', ['cypherwire'], { size: 10_000_000, repetitions: 1 }),
  ],
  scaling: [...tenfold('rows', 200_000), ...tenfold('one-statement', 30_000), ...tenfold('callers', 1000)],
  loop: (['rows', 'nodes', 'embeddings', 'collect'] as const).map((workload) =>
    contest(workload, 'replay', both, { watchLoop: true }),
  ),
  startup: [contest('point', 'server', both, { size: 1, cold: true, repetitions: 9 })],
} satisfies Record<string, Contest[]>

export type SectionName = keyof typeof sections
export const DELAY = 20
