import { extname } from 'node:path'
import { type Checkpoint, needsJudgement, readCheckpoint } from './checkpoint.js'
import { isUnchanged } from './checksum.js'
import { faultAt, MigrationError } from './error.js'
import type { Folder, MigrationFile } from './files.js'
import { type HistoryEntry, readHistory } from './history.js'
import { appliesTo, preconditionsOf } from './preconditions.js'
import { howToJudge, type Job } from './run-script.js'
import { checksumOfFirst, loadScript, type Script } from './statements.js'
import type { Target } from './target.js'
import { compareVersions, keyOf, sameVersion } from './version.js'

/**
 * - `pending`: it will run. That includes a repeatable migration that has changed.
 * - `unfinished`: some of its steps have run.
 * - `skipped`: an `assume` comment does not hold.
 * - `ahead`: applied, and newer than every file, as during a rolling deployment.
 * - `edited`, `missing`, `out-of-order`, `invalid`: these stop `migrate`.
 */
export type MigrationState =
  'applied' | 'pending' | 'unfinished' | 'skipped' | 'ahead' | 'edited' | 'missing' | 'out-of-order' | 'invalid'

/** One version, as the files and the database have it. */
export interface PlanItem {
  readonly version: string
  readonly state: MigrationState
  readonly file?: MigrationFile | undefined
  readonly entry?: HistoryEntry | undefined
  /** What `migrate` would run. */
  readonly job?: Job
  readonly problem?: MigrationError
}

export interface Plan {
  readonly items: readonly PlanItem[]
  readonly history: readonly HistoryEntry[]
  readonly checkpoint: Checkpoint | undefined
  readonly problems: readonly MigrationError[]
  readonly warnings: readonly string[]
}

/** The files, and what the database holds. */
interface Situation {
  readonly target: Target
  readonly checkpoint: Checkpoint | undefined
  readonly newestFile: string | undefined
  /** The highest version that has run, in whole or in part. */
  readonly newestRun: string | undefined
}

/** Compares the files with the database, and changes nothing. */
export async function makePlan(target: Target, folder: Folder): Promise<Plan> {
  const [history, checkpoint] = await Promise.all([readHistory(target), readCheckpoint(target)])
  const run = versionsOf([...history, ...(checkpoint ? [checkpoint] : [])])
  const situation = { target, checkpoint, newestFile: folder.files.at(-1)?.version, newestRun: run.at(-1) }

  const [filesByVersion, entriesByVersion] = [byVersion(folder.files), byVersion(history)]
  const items: PlanItem[] = []
  for (const version of versionsOf([...folder.files, ...run.map((version) => ({ version }))])) {
    const files = filesByVersion.get(keyOf(version)) ?? []
    const entry = entriesByVersion.get(keyOf(version))?.at(-1)
    const known = { version, entry, file: files.find(({ name }) => name === entry?.source) ?? files[0] }
    try {
      items.push({ ...known, ...(await judge(situation, version, files, entry)) })
    } catch (problem) {
      if (!(problem instanceof MigrationError)) throw problem
      items.push({ ...known, state: 'invalid', problem })
    }
  }

  const ahead = items.filter(({ state }) => state === 'ahead').map(({ version }) => version)
  const warnings = [...folder.warnings]
  if (ahead.length > 0) warnings.push(`The database is ahead of the files: it has version ${ahead.join(', ')}`)
  for (const { job } of items) {
    if (job?.script.statements.length === 0) warnings.push(`${job.script.path} has no statements`)
  }
  const problems = [...folder.problems, ...items.flatMap(({ problem }) => problem ?? [])]
  return { items, history, checkpoint, problems, warnings }
}

/** Throws if an unfinished script cannot simply go on. */
export function resume(script: Script, checkpoint: Checkpoint): Job {
  const { path, statements, file } = script
  if (needsJudgement(checkpoint)) {
    const message = `this step commits by itself and did not finish, so it may have done all, part or none of its work`
    throw faultAt(path, statements[checkpoint.done]?.line, `${message}. ${howToJudge}`)
  }
  if (checksumOfFirst(script, checkpoint.done) === checkpoint.checksum) return { script, checkpoint }
  if (file.repeatable && script.direction === 'up') return { script, checkpoint: undefined }
  throw faultAt(
    path,
    undefined,
    `it is unfinished, and was edited in the ${checkpoint.done} statement(s) that have run. Restore those, or undo them by hand and run \`cypherwire migrate repair --step restart\``,
  )
}

type Verdict = Pick<PlanItem, 'state' | 'file' | 'job' | 'problem'>

async function judge(
  situation: Situation,
  version: string,
  files: readonly MigrationFile[],
  entry: HistoryEntry | undefined,
): Promise<Verdict> {
  const { target, newestFile, newestRun } = situation
  const checkpoint = situation.checkpoint && sameVersion(situation.checkpoint.version, version) && situation.checkpoint
  const isAboveFiles = (other = version): boolean => !newestFile || compareVersions(other, newestFile) > 0

  const [first] = files
  if (!first) {
    if (isAboveFiles()) return { state: 'ahead' }
    if (checkpoint) return stop('missing', checkpoint.source, 'it is unfinished, and its file is missing')
    // A class of neo4j-migrations, which has no file here.
    if (entry?.type === 'JAVA') return { state: 'applied' }
    return stop('missing', entry?.source ?? version, `it was applied, and its file is missing. ${restoreOrRepair}`)
  }
  // Files may share a version as alternatives, each with its own assumptions.
  if (!files.every((file) => preconditionsOf(file).some(({ isAssertion }) => !isAssertion))) checkSingle(files)

  if (checkpoint) {
    const file = files.find(({ name }) => name === checkpoint.source) ?? first
    if (checkpoint.direction === 'down') {
      return stop('unfinished', file.path, 'it is partly undone. Finish that with `cypherwire migrate down`')
    }
    const script = await loadScript(file, 'up', target.name)
    try {
      return { state: 'unfinished', file, job: resume(script, checkpoint) }
    } catch (problem) {
      return { state: 'unfinished', file, problem: problem as MigrationError }
    }
  }

  if (entry) {
    if (files.some(({ repeatable }) => repeatable !== entry.repeatable)) {
      return stop('edited', first.path, `it was applied as ${entry.source}, and V and R differ. ${restoreOrRepair}`)
    }
    if (files.some((file) => isAsApplied(file, entry))) return { state: 'applied' }
    if (!entry.repeatable) return stop('edited', first.path, `it was edited after it was applied. ${restoreOrRepair}`)
    // These files are then the older ones, and must not take back what the newer ones did.
    if (isAboveFiles(newestRun)) return { state: 'applied' }
  }

  const fitting = []
  for (const file of files) if (await appliesTo(target, file)) fitting.push(file)
  checkSingle(fitting)
  const [file] = fitting
  if (!file) return { state: entry ? 'applied' : 'skipped' }
  if (!entry && newestRun && compareVersions(version, newestRun) < 0) {
    return stop(
      'out-of-order',
      file.path,
      `it is new, but version ${newestRun} has run already. Give it a higher version`,
    )
  }
  return { state: 'pending', file, job: { script: await loadScript(file, 'up', target.name), checkpoint: undefined } }
}

const restoreOrRepair = 'Restore it, or accept that with `cypherwire migrate repair`'

function stop(state: MigrationState, path: string, message: string): Verdict {
  return { state, problem: faultAt(path, undefined, message) }
}

function checkSingle([first, ...others]: readonly MigrationFile[]): void {
  if (!first || others.length === 0) return
  const paths = others.map(({ path }) => path).join(', ')
  throw faultAt(first.path, undefined, `version ${first.version} is also that of ${paths}`)
}

function isAsApplied(file: MigrationFile, entry: HistoryEntry): boolean {
  // The sum of a catalog or a class is not that of any text, and a compiled module differs from its source.
  if (entry.type === 'CATALOG' || entry.type === 'JAVA') return true
  const isCompiledTwin =
    entry.type === 'JAVASCRIPT' && file.type === 'JAVASCRIPT' && extname(entry.source) !== extname(file.name)
  return (isCompiledTwin && !file.repeatable) || isUnchanged(file.text, entry)
}

/** Distinct and in order. */
function versionsOf(items: readonly { version: string }[]): string[] {
  const sorted = items.map(({ version }) => version).sort(compareVersions)
  return sorted.filter((version, index) => index === 0 || !sameVersion(version, sorted[index - 1] as string))
}

function byVersion<Item extends { version: string }>(items: readonly Item[]): Map<string, Item[]> {
  const groups = new Map<string, Item[]>()
  for (const item of items) groups.set(keyOf(item.version), [...(groups.get(keyOf(item.version)) ?? []), item])
  return groups
}
