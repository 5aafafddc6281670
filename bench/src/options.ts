import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import type { Contest } from './contest.js'
import { type SectionName, sections } from './sections.js'

const allContests: Contest[] = Object.values(sections).flat()
const names = {
  sections: Object.keys(sections),
  workloads: [...new Set(allContests.map((contest) => contest.workload))],
  contestants: [...new Set(allContests.flatMap((contest) => contest.contestants))],
}

export const usage = `npm run bench -- [options]

  --sections a,b      ${names.sections.join(', ')}
  --workloads a,b     ${names.workloads.join(', ')}
  --contestants a,b   ${names.contestants.join(', ')}
  --repetitions n     Processes of each contestant, in place of each section's own number
  --scale x           Shrinks every size by this factor, from 0 to 1
  --neo4j version     The server to start, unless CYPHERWIRE_TEST_URL names one
  --release folder    Another checkout, already built, for the section \`release\`
  --profile folder    Writes a CPU profile of each process
  --write-docs        Rewrites the figures and the chart of the sections that were run

Every sample is also saved in bench/dist/samples.json.`

export interface Options {
  readonly help: boolean
  readonly plan: readonly (readonly [SectionName, Contest[]])[]
  readonly neo4j: string | undefined
  /** The entry of the checkout to compare with, as a URL. */
  readonly release: string | undefined
  readonly nodeOptions: string[]
  readonly writeDocs: boolean
}

export function readOptions(args: string[]): Options {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean', default: false }] as const
  const { values } = parseArgs({
    args,
    options: {
      sections: text,
      workloads: text,
      contestants: text,
      repetitions: text,
      scale: text,
      neo4j: text,
      release: text,
      profile: text,
      'write-docs': flag,
      help: flag,
    },
  })
  const scale = Number(values.scale ?? 1)
  if (!(scale > 0 && scale <= 1)) throw new Error('--scale takes a number above 0 and at most 1')
  if (values.repetitions !== undefined && !/^[1-9]\d*$/.test(values.repetitions)) {
    throw new Error('--repetitions takes a whole number from 1')
  }
  if (values['write-docs'] && (values.workloads || values.contestants || values.scale || values.profile)) {
    throw new Error('--write-docs needs whole sections, at full size and with no profiler')
  }

  const chosen = (kind: keyof typeof names): ((name: string) => boolean) => {
    const known: string[] = names[kind]
    const list = values[kind]?.split(',') ?? known
    const unknown = list.find((name) => !known.includes(name))
    if (unknown !== undefined) throw new Error(`--${kind} has no '${unknown}'`)
    return (name) => list.includes(name)
  }
  const [hasSection, hasWorkload, hasContestant] = [chosen('sections'), chosen('workloads'), chosen('contestants')]
  const adjust = (contest: Contest): Contest => ({
    ...contest,
    size: Math.ceil(contest.size * scale),
    contestants: contest.contestants.filter(hasContestant),
    repetitions: Number(values.repetitions ?? contest.repetitions),
  })
  const isWanted = (contest: Contest): boolean => hasWorkload(contest.workload) && contest.contestants.length > 0
  const plan = (Object.keys(sections) as SectionName[])
    .filter((name) => hasSection(name) && (name !== 'release' || values.release !== undefined))
    .map((name) => [name, sections[name].map(adjust).filter(isWanted)] as const)
    .filter(([, contests]) => contests.length > 0)
  if (plan.length === 0) throw new Error('These options leave nothing to measure')

  const nodeOptions = values.profile
    ? ['--cpu-prof', '--cpu-prof-interval=200', `--cpu-prof-dir=${values.profile}`]
    : []
  const release = values.release && pathToFileURL(join(values.release, 'packages/cypherwire/dist/index.js')).href
  return { help: values.help, plan, release, neo4j: values.neo4j, nodeOptions, writeDocs: values['write-docs'] }
}
