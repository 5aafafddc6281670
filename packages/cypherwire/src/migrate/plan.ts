import { extname } from 'node:path'
import { readBackup } from './backup.js'
import { type Checkpoint, needsJudgement, readCheckpoint } from './checkpoint.js'
import { isUnchanged } from './checksum.js'
import { faultAt, MigrationError } from './error.js'
import { type Folder, isReadByNeo4jMigrations, type MigrationFile } from './files.js'
import { type HistoryEntry, readHistory } from './history.js'
import { appliesTo, isAssumption, isQuery, preconditionsOf } from './preconditions.js'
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
  /** Its preconditions have queries, which are run when its turn comes. Until then, `job` is only the likely one. */
  readonly isProvisional?: boolean
  readonly problem?: MigrationError
  readonly warning?: string | undefined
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
  readonly history: readonly HistoryEntry[]
  readonly checkpoint: Checkpoint | undefined
  readonly newestFile: string | undefined
  /** The highest version that has run, in whole or in part. */
  readonly newestRun: string | undefined
  /** A migration that is newer than every file has run, other than a Java class, which never has a file. */
  readonly isAhead: boolean
  /** An earlier migration has yet to run. */
  followsWork: boolean
}

/**
 * Compares the files with the database, and changes nothing. With `nothingRuns`, as for a baseline, the database is
 * taken as it is now for the preconditions of every file.
 */
export async function makePlan(target: Target, folder: Folder, nothingRuns = false): Promise<Plan> {
  const [history, stored, backup] = await Promise.all([readHistory(target), readCheckpoint(target), readBackup(target)])
  const checkpoint = backup?.checkpoint ?? stored
  const started = checkpoint ? [checkpoint] : []
  const run = versionsOf([...history, ...started])
  const newestFile = folder.files.at(-1)?.version
  const isAhead = [...history.filter(({ type }) => type !== 'JAVA'), ...started].some(({ version }) =>
    isAbove(version, newestFile),
  )
  const followsWork = checkpoint !== undefined
  const situation = { target, history, checkpoint, newestFile, newestRun: run.at(-1), isAhead, followsWork }

  const [filesByVersion, entriesByVersion] = [byVersion(folder.files), byVersion(history)]
  const items: PlanItem[] = []
  for (const version of versionsOf([...folder.files, ...run.map((version) => ({ version }))])) {
    const files = filesByVersion.get(keyOf(version)) ?? []
    const entry = entriesByVersion.get(keyOf(version))?.at(-1)
    const known = { version, entry, file: files.find(({ name }) => name === entry?.source) ?? files[0] }
    try {
      const verdict = await judge(situation, version, files, entry)
      items.push({ ...known, ...verdict })
      if (verdict.job && !nothingRuns) situation.followsWork = true
    } catch (problem) {
      if (!(problem instanceof MigrationError)) throw problem
      items.push({ ...known, state: 'invalid', problem })
    }
  }

  const ahead = items.filter(({ state }) => state === 'ahead').map(({ version }) => version)
  const warnings = [...folder.warnings]
  if (ahead.length > 0) warnings.push(`The database is ahead of the files: it has version ${ahead.join(', ')}`)
  for (const { job, warning } of items) {
    if (warning) warnings.push(warning)
    if (job?.script.statements.length === 0) warnings.push(`${job.script.path} has no statements`)
  }
  const problems = [...folder.problems, ...items.flatMap(({ problem }) => problem ?? [])]
  return { items, history, checkpoint, problems, warnings }
}

/** For the record of a migration, so that these are told from files that are added later. */
export function skippedBelow(items: readonly PlanItem[], version: string): string[] {
  return items.filter((item) => item.state === 'skipped' && isAbove(version, item.version)).map((item) => item.version)
}

/** A class or a catalog has no text to compare, so only its description shows that a file is its rewrite. */
export function checkSameMigration(file: MigrationFile, entry: HistoryEntry): void {
  const isForeign = (entry.type === 'JAVA' || entry.type === 'CATALOG') && entry.type !== file.type
  const letters = (description: string): string => description.replace(/[^a-z\d]/gi, '').toLowerCase()
  if (!isForeign || letters(file.description) === letters(entry.description)) return
  throw faultAt(
    file.path,
    undefined,
    `version ${entry.version} is taken by ${entry.source}, which has been applied. Give the file a free version, or, if it replaces that migration, its description '${entry.description}'`,
  )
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

type Verdict = Pick<PlanItem, 'state' | 'file' | 'job' | 'isProvisional' | 'problem' | 'warning'>

async function judge(
  situation: Situation,
  version: string,
  files: readonly MigrationFile[],
  entry: HistoryEntry | undefined,
): Promise<Verdict> {
  const { target, newestFile, newestRun, isAhead, followsWork } = situation
  const checkpoint = situation.checkpoint && sameVersion(situation.checkpoint.version, version) && situation.checkpoint

  const [first] = files
  if (!first) {
    // A class of neo4j-migrations, which has no file here.
    if (entry?.type === 'JAVA' && !checkpoint) return { state: 'applied' }
    if (isAbove(version, newestFile)) return { state: 'ahead' }
    if (checkpoint) return stop('missing', checkpoint.source, 'it is unfinished, and its file is missing')
    return stop('missing', entry?.source ?? version, `it was applied, and its file is missing. ${restoreOrRepair}`)
  }
  // Files may share a version as alternatives, each with its own assumptions.
  if (!files.every((file) => hasAssumptions(file))) checkSingle(files)

  if (checkpoint) {
    const file = files.find(({ name }) => name === checkpoint.source) ?? first
    if (checkpoint.direction === 'down') {
      return stop('unfinished', file.path, 'it is partly undone. Finish that with `cypherwire migrate down`')
    }
    const script = await loadScript(file, 'up', target)
    try {
      return { state: 'unfinished', file, job: resume(script, checkpoint) }
    } catch (problem) {
      return { state: 'unfinished', file, problem: problem as MigrationError }
    }
  }

  if (entry) {
    for (const file of files) checkSameMigration(file, entry)
    if (files.some(({ repeatable }) => repeatable !== entry.repeatable)) {
      return stop('edited', first.path, `it was applied as ${entry.source}, and V and R differ. ${restoreOrRepair}`)
    }
    if (files.some((file) => isAsApplied(file, entry))) return { state: 'applied' }
    if (!entry.repeatable) return stop('edited', first.path, `it was edited after it was applied. ${restoreOrRepair}`)
    // These files are then the older ones, and must not take back what the newer ones did.
    if (isAhead) return { state: 'applied' }
  } else if (newestRun && isAbove(newestRun, version)) return judgePassed(situation, first, files)

  const fitting = []
  for (const file of files) {
    if (await appliesTo(target, file, (precondition) => !followsWork || !isQuery(precondition))) fitting.push(file)
  }
  const isProvisional = followsWork && fitting.some((file) => preconditionsOf(file).some(isQuery))
  if (!isProvisional) checkSingle(fitting)
  const [file] = fitting
  if (!file) return { state: entry ? 'applied' : 'skipped' }
  const job = { script: await loadScript(file, 'up', target), checkpoint: undefined }
  const isOursAlone = file.type === 'CYPHER' && !isReadByNeo4jMigrations(file)
  return {
    state: 'pending',
    file,
    job,
    isProvisional,
    warning: isOursAlone ? `${file.path}: ${passedOver}` : undefined,
  }
}

/** For a version that has not run, though a higher one has: it was skipped at its turn, or its file came too late. */
async function judgePassed(
  { target, history, newestRun }: Situation,
  first: MigrationFile,
  files: readonly MigrationFile[],
): Promise<Verdict> {
  const { path, version } = first
  const later = history.filter((entry) => isAbove(entry.version, version))
  if (later.some(({ skipped }) => skipped?.some((other) => sameVersion(other, version)))) return { state: 'skipped' }

  let applies = false
  for (const file of files) applies ||= await appliesTo(target, file, isAssumption)
  if (!applies) return { state: 'skipped' }
  const cause = isReadByNeo4jMigrations(first) || first.type === 'JAVASCRIPT' ? '' : `. If it is old: ${passedOver}`
  // With no list of what was skipped, assumptions that hold now may have failed then.
  if (hasAssumptions(first) && !later[0]?.skipped) {
    return {
      state: 'skipped',
      warning: `${path} was passed over. Its assumptions hold now: to run it, give it a higher version`,
    }
  }
  return stop(
    'out-of-order',
    path,
    `it is new, but version ${newestRun} has run already. Give it a higher version${cause}`,
  )
}

const passedOver =
  'neo4j-migrations never runs a file of this name. It takes only letters, digits, spaces and underscores in a description, and one separator in a version'

function hasAssumptions(file: MigrationFile): boolean {
  return preconditionsOf(file).some(isAssumption)
}

function isAbove(version: string, other: string | undefined): boolean {
  return other === undefined || compareVersions(version, other) > 0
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
  const isForeign = entry.type === 'CATALOG' || entry.type === 'JAVA'
  if (isForeign && (file.type === 'CATALOG' || !file.repeatable)) return true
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
