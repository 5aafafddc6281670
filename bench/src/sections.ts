import type { Contest, Route } from './contest.js'
import { type Contestant, readings } from './job.js'
import { type WorkloadName, workloads } from './workloads.js'

const compared = ['rows', 'nodes', 'embeddings', 'text', 'point', 'point-64', 'one-statement'] as const
const otherShapes = ['paths', 'nested', 'zoned', 'zoned-clock', 'collect', 'params', 'maps-with-lists'] as const
const both: Contestant[] = ['cypherwire', 'official']
const once = { cold: true, repetitions: 1, rounds: 1 }
const startUp = { size: 1, cold: true, repetitions: 9, rounds: 1 }

function contest(
  workload: WorkloadName,
  route: Route,
  contestants: Contestant[],
  rest: Partial<Contest> = {},
): Contest {
  return { workload, route, contestants, size: workloads[workload].size, repetitions: 1, rounds: 3, ...rest }
}

const twice = (planned: Contest): Contest => ({ ...planned, repetitions: planned.repetitions * 2 })

function tenfold(workload: WorkloadName, size: number): Contest[] {
  return [size, size * 10].map((size) => contest(workload, 'server', ['cypherwire'], { size }))
}

/** All that the benchmark measures, by the section of docs/performance.md that shows it. */
export const sections = {
  server: [
    ...compared.map((workload) => contest(workload, 'server', [...both, 'go', 'neo4rs', 'floor'])),
    ...otherShapes.map((workload) => contest(workload, 'server', [...both, 'floor'])),
    contest('rows', 'tls', both),
  ].map(twice),
  replay: (['rows', 'nodes', 'embeddings'] as const).map((workload) => contest(workload, 'replay', [...both, 'floor'])),
  'drop-in': (['rows', 'nodes'] as const).flatMap((workload) => [
    contest(workload, 'server', ['compat', 'official']),
    ...readings.map((reading) => contest(workload, 'server', [`compat-${reading}`, `official-${reading}`])),
  ]),
  latency: [
    contest('point', 'delayed', both, { size: 25 }),
    contest('batch', 'delayed', both),
    contest('rows', 'delayed', both, { size: 100_000 }),
  ],
  http: (['transactional', 'query'] as const).map((wire) => contest('rows', wire, ['cypherwire', 'json-parse'])),
  upload: [contest('send-embeddings', 'query', ['cypherwire', 'json-parse'])],
  memory: [
    contest('slow-reader', 'server', both, once),
    contest('slow-reader', 'server', ['cypherwire'], { ...once, size: 10_000_000 }),
  ],
  scaling: [...tenfold('rows', 200_000), ...tenfold('one-statement', 30_000), ...tenfold('callers', 1000)],
  loop: (['rows', 'nodes', 'embeddings', 'collect'] as const).map((workload) =>
    contest(workload, 'replay', both, { watchLoop: true }),
  ),
  startup: [contest('point', 'server', both, startUp)],
  release: [
    ...[...compared, ...otherShapes].map((workload) => contest(workload, 'server', ['cypherwire', 'release'])),
    contest('batch', 'server', ['cypherwire', 'release'], { size: 4000 }),
    ...(['transactional', 'query'] as const).flatMap((wire) => [
      contest('rows', wire, ['cypherwire', 'release'], { size: 200_000 }),
      contest('point', wire, ['cypherwire', 'release'], { size: 500 }),
    ]),
    ...(['server', 'query'] as const).map((wire) => contest('point', wire, ['cypherwire', 'release'], startUp)),
  ].map(twice),
} satisfies Record<string, Contest[]>

export type SectionName = keyof typeof sections
export const DELAY = 20
