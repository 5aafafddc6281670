import { addAbortListener } from 'node:events'
import {
  ConnectionError,
  type Cypher,
  CypherwireError,
  type ManagedTransaction,
  OutcomeUnknownError,
} from '../index.js'
import type { StoredBackup } from './backup.js'
import { discardBackup, recover, takeBackup, undoingDamage } from './bookkeeping.js'
import { type Checkpoint, clearCheckpoint, saveCheckpoint } from './checkpoint.js'
import { faultAt, messageOf, placeOf } from './error.js'
import type { Lock } from './lock.js'
import { ensureLockConstraint } from './lock-constraint.js'
import { CommitsByItself, callAtomically } from './module-transaction.js'
import { runSchemaStep } from './schema-step.js'
import {
  checksumOfFirst,
  type ModuleFunction,
  type Script,
  type Statement,
  type StatementKind,
  stepAt,
} from './statements.js'
import type { Target } from './target.js'

/** A script, and where an earlier run of it stopped. */
export interface Job {
  readonly script: Script
  readonly checkpoint: Checkpoint | undefined
}

export const howToJudge =
  'Look at the data, then run `cypherwire migrate repair` with `--step retry` to have it run again, or `--step done` to go on after it'

export function checkpointAt(script: Script, done: number): Checkpoint {
  const { version, name: source } = script.file
  return { version, source, direction: script.direction, done, checksum: checksumOfFirst(script, done) }
}

/** Reports what `runScript` would run. */
export function previewScript(target: Target, { script, checkpoint }: Job, isProvisional = false): void {
  target.report('started', `// ${script.path}${isProvisional ? ', if its preconditions hold by then' : ''}`)
  let used: string | undefined
  for (const { text, call, database } of script.statements.slice(checkpoint?.done)) {
    if (database !== used) target.report('statement', `:use ${database ?? target.name}`)
    used = database
    target.report('statement', call ? `// calls ${script.direction}()` : `${text};`)
  }
}

/** Runs the rest of a script, step by step. `record` changes the history, in the transaction that ends the last step. */
export async function runScript(
  target: Target,
  lock: Lock,
  job: Job,
  record: (milliseconds: number) => readonly Cypher[],
): Promise<void> {
  const { script } = job
  const started = performance.now()
  const elapsed = (): number => Math.round(performance.now() - started)
  const [doing, did] = script.direction === 'up' ? ['Applying', 'Applied'] : ['Undoing', 'Undid']
  target.report('started', `${job.checkpoint ? 'Going on with' : doing} ${script.file.path}`)
  let done = job.checkpoint?.done ?? 0
  do {
    const step = new Step(target, lock, job, done)
    done += step.statements.length
    await step.run(() =>
      done < script.statements.length
        ? [saveCheckpoint(checkpointAt(script, done))]
        : [...record(elapsed()), clearCheckpoint],
    )
  } while (done < script.statements.length)
  target.report('finished', `${did} ${script.file.path} in ${elapsed()} ms`)
}

function changedNothing({ call }: Statement, kind: StatementKind, error: unknown): boolean {
  if (call || !(error instanceof CypherwireError)) return false
  if (error.outcome === 'not-run' || refusesBatches(error)) return true
  // `:auto` marks a statement as committing by itself, whatever the driver makes of it.
  return error.outcome === 'rolled-back' && kind !== 'self-committing'
}

/** As the HTTP API of Neo4j 4.4 always does, before the first batch. */
function refusesBatches(error: unknown): boolean {
  return /^A query with 'CALL .* can only be executed in an implicit transaction/.test(messageOf(error))
}

/** Statements that commit as one. */
class Step {
  readonly statements: readonly Statement[]
  /** The statement to blame for a failure. */
  #running: Statement | undefined
  #isInDoubt = false

  constructor(
    private readonly target: Target,
    private readonly lock: Lock,
    private readonly job: Job,
    private readonly start: number,
  ) {
    this.statements = stepAt(job.script, start)
  }

  async run(record: () => readonly Cypher[]): Promise<void> {
    const [first] = this.statements
    try {
      if (first && (first.kind !== 'data' || first.database)) await this.#runApart(first, first.kind, record)
      else {
        await this.#runWithRecord(record).catch((error) =>
          first && error instanceof CommitsByItself
            ? this.#runApart(first, 'self-committing', record)
            : Promise.reject(error),
        )
      }
    } catch (cause) {
      throw this.#isAbort(cause) && !this.#isInDoubt ? cause : this.#failure(cause)
    }
  }

  #runWithRecord(record: () => readonly Cypher[]): Promise<void> {
    const { lock, target } = this
    return lock.transaction(async (tx) => {
      const repairs = await undoingDamage(tx, lock, () =>
        this.#runIn(tx, (call) => callAtomically(call, tx, target.dialect)),
      )
      return [...repairs, ...record()]
    })
  }

  async #runIn(tx: ManagedTransaction, invoke: (call: ModuleFunction) => unknown): Promise<void> {
    for (const statement of this.statements) {
      this.#announce(statement)
      await (statement.call ? invoke(statement.call) : tx.run({ text: statement.text }).consume())
    }
    this.#running = undefined
  }

  /** What cannot commit together with its record is marked as started before, and recorded after. */
  async #runApart(first: Statement, kind: StatementKind, record: () => readonly Cypher[]): Promise<void> {
    const { text, call } = first
    const { target, lock, job, start } = this
    const options = { ...target.call, database: first.database ?? target.call.database }
    const before = checkpointAt(job.script, start)
    const started = { ...before, started: kind }
    const wasCutOff = job.checkpoint?.done === start && job.checkpoint.started !== undefined

    if (first.kind !== 'data') this.#announce(first)
    // A mistake in the text then leaves nothing to judge.
    if (kind === 'self-committing' && !call) await target.db.run({ text: `EXPLAIN ${text}` }, options).consume()
    // An alias may lead back to this database, so a step on another one is not trusted either.
    const backup = kind === 'self-committing' || kind === 'data' ? await takeBackup(target, lock, started) : undefined
    await lock.transaction(() => [saveCheckpoint(started)])
    this.#isInDoubt = kind !== 'schema'
    try {
      if (kind === 'schema') await runSchemaStep(target, lock, first, wasCutOff)
      else if (first.kind === 'data') await target.db.write((tx) => this.#runIn(tx, (call) => call(tx)), options)
      else if (call) await this.#callWithSession(call)
      else await target.db.run({ text }, options).consume()
    } catch (error) {
      const unmarked = changedNothing(first, kind, error) && !wasCutOff ? before : undefined
      // If this fails too, the next run finds the step in doubt, and the step's own error is the one to report.
      await this.#tidyAfter(error, backup, unmarked).catch(() => {})
      throw error
    }
    if (backup) await recover(target, lock, backup)
    await discardBackup(lock, backup)
    // The step may have dropped it.
    await ensureLockConstraint(target)
    await lock.transaction(record)
  }

  /** `unmarked` is the checkpoint to go back to, if the step is known to have changed nothing. */
  async #tidyAfter(error: unknown, backup: StoredBackup | undefined, unmarked: Checkpoint | undefined): Promise<void> {
    if (backup) await recover(this.target, this.lock, backup)
    const mayStillRun = error instanceof ConnectionError || error instanceof OutcomeUnknownError
    if (unmarked || !mayStillRun) await discardBackup(this.lock, backup)
    if (!unmarked) return
    await this.lock.transaction(() => [saveCheckpoint(unmarked)])
    this.#isInDoubt = false
  }

  #isAbort(error: unknown): boolean {
    return error !== undefined && error === this.target.call.signal?.reason
  }

  async #callWithSession(call: ModuleFunction): Promise<void> {
    const { database, signal } = this.target.call
    const session = this.target.db.session({ database })
    let stopListening: Disposable | undefined
    try {
      await new Promise((resolve, reject) => {
        stopListening = signal && addAbortListener(signal, () => reject(signal.reason))
        Promise.resolve(call(session)).then(resolve, reject)
      })
    } finally {
      stopListening?.[Symbol.dispose]()
      // After an abort, this refuses the function's next query, and the one that is running is not waited for.
      const closing = session.close()
      await (signal?.aborted ? void closing.catch(() => {}) : closing)
    }
  }

  #announce(statement: Statement): void {
    this.#running = statement
    if (statement.call) return
    const { path, statements } = this.job.script
    const position = `${statements.indexOf(statement, this.start) + 1} of ${statements.length}`
    this.target.report('statement', `${placeOf(path, statement.line)}: statement ${position}`)
  }

  #failure(cause: unknown): Error {
    const message = messageOf(cause)
    const firstLine = this.statements[0]?.line
    const start = this.#running?.line ?? firstLine
    // The server counts lines from the start of the statement.
    const within = Number(/\(line (\d+), column \d+/.exec(message)?.[1] ?? 1)
    const notes = [
      !this.statements[0]?.call && refusesBatches(cause) && 'Neo4j 4.4 runs this only over Bolt.',
      this.start > 0 && `The statements before line ${firstLine} are committed, and a rerun goes on from there.`,
      this.#isInDoubt && `This step commits by itself, and may have done part of its work. ${howToJudge}.`,
    ]
    const text = [message, ...notes.filter(Boolean)].join('\n')
    return faultAt(this.job.script.path, start && start + within - 1, text, cause)
  }
}
