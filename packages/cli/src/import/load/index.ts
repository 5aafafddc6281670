import progressBars from 'cli-progress'
import type { Driver } from 'cypherwire'
import { CommandError, messageOf, RowsRejected } from '../../failure.js'
import { describeChanges } from '../../output/result.js'
import { say, type Terminal } from '../../terminal.js'
import type { ImportFlags } from '../flags.js'
import type { Input } from '../input.js'
import { Rejects, whereRejected } from '../rejects.js'
import { LineError } from '../source.js'
import { batchesOf } from './batches.js'
import { Indexes } from './indexes.js'
import { Loader } from './loader.js'
import { OnceLog } from './once.js'
import { faultOf } from './statements.js'
import { type Target, targetOf } from './target.js'

/** Writes the rows of `input`, and reports what became of them. */
export async function load(
  db: Driver,
  path: string,
  input: Input,
  flags: ImportFlags,
  terminal: Terminal,
): Promise<void> {
  const { signal } = terminal
  const { skip = 0 } = flags
  const note = (message: string): void => say(terminal, message)
  const converts = (await db.verify({ signal })).protocol === 'http-transactional'
  const target = await targetOf(flags, input.table, db, signal, note)
  const once = flags.once === undefined ? undefined : await OnceLog.read(db, flags.once, input, signal)
  const stored = once?.stored ?? []
  if (once && stored.length > 0 && input.isFile) for await (const _ of once.verified(input.rows()));
  if (stored.some(({ fingerprint }) => fingerprint === null)) {
    note(`--once ${flags.once} has stored rows with no fingerprint. They are taken to be from this file`)
  }

  const resumes = skip > 0 || stored.length > 0
  const rejects = flags.rejects === undefined ? undefined : await Rejects.open(flags.rejects, path, input, resumes)
  const bar = progressBar(input, terminal)
  const isIndexWanted = flags.createConstraint || target.kind !== 'nodes' || target.merges
  const indexes = isIndexWanted ? new Indexes(db, flags.createConstraint === true, signal, note) : undefined
  const onProgress = (done: number): void => (bar.isActive ? bar.update(done) : bar.start(input.table.rows, done))
  const overlaps = input.isFile && target.kind === 'nodes' && !target.merges && !once
  const loader = new Loader({ db, target, converts, overlaps, indexes, once, rejects, signal, onProgress }, skip)
  const batches = batchesOf(once && !input.isFile ? once.verified(input.rows()) : input.rows(), {
    size: flags.batchSize,
    passOver: [{ start: 0, end: skip }, ...stored],
    keepsFaults: rejects !== undefined,
    faultOf: (row) => faultOf(target, row),
  })
  try {
    const total = await loader.load(batches).finally(() => bar.stop())
    note(describeLoad(loader, target, total))
  } catch (error) {
    if (loader.written + loader.rejected > 0) note(describeLoad(loader, target, loader.done))
    throw new CommandError(describeStop(error, path, loader), { cause: error })
  } finally {
    await rejects?.close()
  }
  const earlier = stored.reduce((sum, { rejected }) => sum + rejected, 0)
  if (loader.rejected > 0)
    throw new RowsRejected(`Rows that could not be loaded: ${loader.rejected}. ${whereRejected(input)}`)
  if (earlier > 0) throw new RowsRejected(`Rows that an earlier run of --once ${flags.once} rejected: ${earlier}`)
}

function progressBar({ isFile }: Input, { stderr }: Terminal): progressBars.SingleBar {
  const format = isFile ? '{bar} {percentage}% | {value} of {total} rows | {eta_formatted} left' : '{value} rows'
  return new progressBars.SingleBar({ stream: stderr, format }, progressBars.Presets.shades_classic)
}

/** What a query did with a row shows only in the changes, so its rows are not called imported. */
function describeLoad({ written, rejected, counters }: Loader, target: Target, read: number): string {
  const passedOver = read - written - rejected
  return [
    `rows read: ${read}`,
    passedOver > 0 && `rows passed over as already loaded: ${passedOver}`,
    `rows rejected: ${rejected}`,
    target.kind !== 'query' && `rows imported: ${written}`,
    describeChanges(counters) || 'nothing changed',
  ]
    .filter(Boolean)
    .join(', ')
}

function describeStop(error: unknown, path: string, { done, failed }: Loader): string {
  const lines = [error instanceof LineError ? `${path}:${error.line}: ${error.message}` : messageOf(error)]
  const rows = failed?.batch.rows ?? []
  if (failed?.isForItsRows) {
    const [first, last] = [rows[0]?.line, rows.at(-1)?.line]
    const place = first === last ? `the row on line ${first}` : `a row on lines ${first} to ${last}`
    lines.push(`The cause is in ${place}. --rejects FILE sets it aside, and loads the others.`)
  }
  const none = failed?.mayBeStored ? 'No row is known to be committed.' : 'No row was committed.'
  const state = done > 0 ? `The first ${done} rows are committed; resume with --skip ${done}.` : none
  const doubt = ` Rows ${done + 1} to ${done + rows.length} may be too: check them first, unless --once is set.`
  return [...lines, state + (failed?.mayBeStored ? doubt : '')].join('\n')
}
