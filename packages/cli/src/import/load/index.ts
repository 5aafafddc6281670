import progressBars from 'cli-progress'
import type { Driver } from 'cypherwire'
import { BulkError, type BulkProgress } from 'cypherwire/bulk'
import { runLoad } from 'cypherwire/internal'
import { CommandError, messageOf, RowsRejected } from '../../failure.js'
import { oneLine } from '../../output/cell.js'
import { describeChanges } from '../../output/result.js'
import { say, type Terminal } from '../../terminal.js'
import { batchesOf } from '../batches.js'
import type { Input } from '../input.js'
import { Rejects, whereRejected } from '../rejects.js'
import { LineError } from '../source.js'
import type { Row } from '../table.js'
import { fingerprintsFor } from './fingerprint.js'
import { Indexes } from './indexes.js'
import { lookupsFor } from './statements.js'
import { type Target, targetOf } from './target.js'
import { Writer } from './writer.js'

/** Writes the rows of `input`, and reports what became of them. */
export async function load(db: Driver, input: Input, terminal: Terminal): Promise<void> {
  const { signal } = terminal
  const { flags } = input
  const note = (message: string): void => say(terminal, oneLine(message))
  const converts = (await db.verify({ signal })).protocol === 'http-transactional'
  const target = await targetOf(flags, input.table, db, signal, note)
  const rejects = await Rejects.open(input)
  const writer = new Writer({ db, target, converts, rejects: rejects !== undefined, signal })
  const onlyCreatesNodes = target.kind === 'nodes' && !target.merges
  const indexes = new Indexes(db, flags.createConstraint === true, signal, note)
  const bar = progressBar(input, terminal)
  const counts = { read: 0, skipped: 0, rejected: 0, rejectedEarlier: 0 }
  let progress: BulkProgress = { rows: 0, committedRows: [], counters: {} }
  let blamed: { readonly error: unknown; readonly rows: readonly Row[] } | undefined

  async function* batches(): AsyncGenerator<Row[]> {
    for await (const rows of batchesOf(input.rows(), flags.batchSize)) {
      counts.read += rows.length
      if (flags.createConstraint || !onlyCreatesNodes) await indexes.prepare(lookupsFor(target, rows))
      yield rows
    }
  }

  try {
    await runLoad(db, batches(), {
      name: flags.once,
      skip: flags.skip ? [[0, flags.skip]] : [],
      pipelines: onlyCreatesNodes && flags.once === undefined,
      options: { signal },
      write: (tx, rows) => writer.write(tx, rows),
      fingerprint: fingerprintsFor(input),
      otherSource([start, end], length) {
        const what =
          length === undefined ? `other rows as rows ${start + 1} to ${end}` : `more rows than this file's ${length}`
        return new CommandError(
          `--once ${flags.once} was used for another file, label, type or ends: it has stored ${what}. Give this load a name of its own`,
        )
      },
      async rejectsRows(error, rows) {
        if (!(await writer.isFaultOfRows(error, rows))) return false
        blamed = { error, rows }
        return rejects !== undefined
      },
      async onStart({ committedRows }, isChecked) {
        if (!isChecked)
          note(`--once ${flags.once} has stored rows with no fingerprint. They are taken to be from this file`)
        if (committedRows.length === 0) await rejects?.empty()
      },
      async onBatch({ range, rows, rejected, rejections, isOfOtherRun }, now) {
        progress = now
        if (!isOfOtherRun && flags.foreignKey) counts.skipped += rows.filter(({ isSkipped }) => isSkipped).length
        counts[isOfOtherRun ? 'rejectedEarlier' : 'rejected'] += rejected
        const listed = rejections.map(([index, fault]) => ({ ...(rows[index] as Row), fault }))
        // Version 0.1.0 stored only their number, so just those that show without the server can be found again.
        const faulty = listed.length === rejected ? listed : rows.filter(({ fault }) => fault)
        if (faulty.length === rejected) await rejects?.add(faulty)
        else
          note(`An older version rejected ${rejected} of rows ${range[0] + 1} to ${range[1]}, and did not store which`)
        if (bar.isActive) bar.update(range[1])
        else bar.start(input.table.rows, range[1])
      },
    }).finally(() => bar.stop())
  } catch (error) {
    if (!(error instanceof BulkError)) throw error
    if (progress.rows + counts.rejected > 0) note(describeLoad(target, progress, { ...counts, read: rowsDone(error) }))
    const rows = blamed?.error === error.cause ? blamed?.rows : undefined
    throw new CommandError(describeStop(error, input.path, rows), { cause: error })
  } finally {
    await rejects?.close()
  }
  note(describeLoad(target, progress, counts))
  const rejected = counts.rejected + counts.rejectedEarlier
  if (rejected === 0) return
  const earlier = counts.rejectedEarlier > 0 ? `, ${counts.rejectedEarlier} of them in an earlier run` : ''
  const place = rejects ? whereRejected(input) : 'To list them, add --rejects FILE'
  throw new RowsRejected(`Rows that could not be loaded: ${rejected}${earlier}. ${place}`)
}

function progressBar({ isFile }: Input, { stderr }: Terminal): progressBars.SingleBar {
  const format = isFile ? '{bar} {percentage}% | {value} of {total} rows | {eta_formatted} left' : '{value} rows'
  return new progressBars.SingleBar({ stream: stderr, format }, progressBars.Presets.shades_classic)
}

/** What a query did with a row shows only in the changes, so its rows are not called imported. */
function describeLoad(
  target: Target,
  { rows, counters }: BulkProgress,
  { read, skipped, rejected }: Record<'read' | 'skipped' | 'rejected', number>,
): string {
  const passedOver = read - rows - rejected
  return [
    `rows read: ${read}`,
    passedOver > 0 && `rows passed over as already loaded: ${passedOver}`,
    skipped > 0 && `rows with an empty foreign key: ${skipped}`,
    `rows rejected: ${rejected}`,
    target.kind !== 'query' && `rows imported: ${rows - skipped}`,
    describeChanges(counters) || 'nothing changed',
  ]
    .filter(Boolean)
    .join(', ')
}

/** How many rows from the first are committed. */
function rowsDone({ committedRows: [first] }: BulkError): number {
  return first?.[0] === 0 ? first[1] : 0
}

function describeStop(stop: BulkError, path: string, blamed: readonly Row[] | undefined): string {
  const { cause } = stop
  const lines = [cause instanceof LineError ? `${path}:${cause.line}: ${cause.message}` : messageOf(cause)]
  if (blamed) {
    const [first, last] = [blamed[0]?.line, blamed.at(-1)?.line]
    const place = first === last ? `the row on line ${first}` : `a row on lines ${first} to ${last}`
    lines.push(`The cause is in ${place}. --rejects FILE sets it aside, and loads the others.`)
  }
  const done = rowsDone(stop)
  const [unknown] = stop.unknownRows
  const none = unknown ? 'No row is known to be committed.' : 'No row was committed.'
  const state = done > 0 ? `The first ${done} rows are committed; resume with --skip ${done}.` : none
  const doubt =
    unknown && ` Rows ${unknown[0] + 1} to ${unknown[1]} may be too: check them first, unless --once is set.`
  return [...lines, state + (doubt ?? '')].join('\n')
}
