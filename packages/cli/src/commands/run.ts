import { existsSync } from 'node:fs'
import { dirname, resolve } from 'node:path'
import { parseScript, ScriptError, type ScriptStep } from '@cypherwire/core/internal'
import type { Command } from 'commander'
import type { Driver, Result, Transaction, ValueMap } from 'cypherwire'
import { parametersOf } from '../arguments.js'
import { withConnection } from '../connection.js'
import { CommandError, messageOf } from '../failure.js'
import { readText } from '../files.js'
import { printResult } from '../output/result.js'
import { say, type Terminal } from '../terminal.js'
import { addStatementOptions, type StatementFlags } from './query.js'

interface RunFlags extends StatementFlags {
  transaction?: true
  encoding?: string
}

type Step = ScriptStep & { readonly script: string }

export function addRun(program: Command, terminal: Terminal): void {
  const command = program
    .command('run')
    .description('run a .cypher script, one statement after another, up to the first failure')
    .argument('<file>', "the script, or '-' for stdin")
    .option('--transaction', 'run the whole script as one transaction')
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8")
  addStatementOptions(command).action(async (file: string, flags: RunFlags) => {
    const written = await readSteps(file, [], (path) => readText(path, terminal, flags.encoding))
    const exit = written.findIndex(({ kind }) => kind === 'exit')
    const reached = exit === -1 ? written : written.slice(0, exit)
    const steps = flags.transaction ? inOneTransaction(reached) : reached
    checkTransactions(steps)
    // The database is given with each statement and not to the driver, so that `:use` can go back to the home database.
    const { NEO4J_DATABASE: fromEnvironment, ...env } = terminal.env
    const database = flags.database ?? (fromEnvironment || undefined)
    await withConnection({ ...flags, database: undefined }, { ...terminal, env }, ({ db }) =>
      runSteps(steps, new Shell(db, database, flags, terminal)),
    )
  })
}

/** The steps of a script, with those of each `:source` in its place. */
async function readSteps(script: string, callers: string[], read: (path: string) => Promise<string>): Promise<Step[]> {
  const steps: Step[] = []
  const reading = [...callers, resolve(script)]
  try {
    for (const step of parseScript(await read(script))) {
      if (step.kind !== 'source') {
        steps.push({ ...step, script })
        continue
      }
      const path = [step.file, resolve(dirname(script), step.file)].find((candidate) => existsSync(candidate))
      if (path === undefined) throw new ScriptError(step.line, `there is no file ${step.file}`)
      if (reading.includes(resolve(path))) throw new ScriptError(step.line, `${step.file} would include itself`)
      for (const inner of await readSteps(path, reading, read)) steps.push(inner)
    }
  } catch (error) {
    throw error instanceof ScriptError ? faultAt({ script, line: error.line }, error.message) : error
  }
  return steps
}

function faultAt({ script, line }: Pick<Step, 'script' | 'line'>, message: string, cause?: unknown): CommandError {
  return new CommandError(`${script}:${line}: ${message}`, { cause })
}

/** The transaction opens at the first statement, so that a `:use` above it still counts. */
function inOneTransaction(steps: readonly Step[]): readonly Step[] {
  const own = steps.find(({ kind }) => kind === 'begin' || kind === 'commit' || kind === 'rollback')
  if (own) throw faultAt(own, `:${own.kind} cannot be used with --transaction`)
  const first = steps.findIndex(({ kind }) => kind === 'statement')
  if (first === -1) return steps
  const begin: Step = { ...(steps[first] as Step), kind: 'begin' }
  return [...steps.toSpliced(first, 0, begin), { ...(steps.at(-1) as Step), kind: 'commit' }]
}

/** Before anything runs, so that a script does not stop halfway over something that can be seen at once. */
function checkTransactions(steps: readonly Step[]): void {
  let begun: Step | undefined
  for (const step of steps) {
    if (step.kind === 'commit' || step.kind === 'rollback') {
      if (!begun) throw faultAt(step, `this :${step.kind} has no :begin`)
      begun = undefined
    }
    const onlyOutside = { begin: ':begin', use: ':use', accessMode: ':access-mode' }[step.kind as string]
    const name = step.kind === 'statement' && step.autoCommit ? ':auto' : onlyOutside
    if (begun && name) throw faultAt(step, `${name} cannot be used in the transaction that opens on line ${begun.line}`)
    if (step.kind === 'begin') begun = step
  }
  if (begun) throw faultAt(begun, 'this :begin has no :commit')
}

async function runSteps(steps: readonly Step[], shell: Shell): Promise<void> {
  let firstUncommitted: Step | undefined
  let anyCommitted = false
  for (const step of steps) {
    if (!shell.inTransaction) firstUncommitted = step
    try {
      await shell.perform(step)
    } catch (cause) {
      // The server counts lines from the start of the statement.
      const within = Number(/\(line (\d+), column \d+/.exec(messageOf(cause))?.[1] ?? 1)
      const done = anyCommitted ? `\nThe statements before line ${firstUncommitted?.line} have run.` : ''
      throw faultAt({ script: step.script, line: step.line + within - 1 }, messageOf(cause) + done, cause)
    }
    anyCommitted ||= step.kind === 'commit' || (step.kind === 'statement' && !shell.inTransaction)
  }
}

/** What the commands of a script have set so far. */
class Shell {
  #parameters: Record<string, unknown>
  #mode: 'read' | 'write' = 'write'
  #tx: Transaction | undefined

  constructor(
    private readonly db: Driver,
    private database: string | undefined,
    private readonly flags: RunFlags,
    private readonly terminal: Terminal,
  ) {
    this.#parameters = parametersOf(flags.param)
  }

  get inTransaction(): boolean {
    return this.#tx !== undefined
  }

  async perform(step: Step): Promise<void> {
    switch (step.kind) {
      case 'statement':
        return printResult(this.#run(step.text), this.flags, this.terminal)
      case 'begin':
        this.#tx = this.db.begin({ signal: this.terminal.signal, database: this.database, mode: this.#mode })
        return
      case 'commit':
      case 'rollback':
        await this.#tx?.[step.kind]()
        this.#tx = undefined
        return
      case 'setParameters':
        this.#parameters = { ...this.#parameters, ...(await this.#evaluate(step.map)) }
        return
      case 'clearParameters':
        this.#parameters = {}
        return
      // Only the names, since a value may be a password and stderr is often logged.
      case 'listParameters':
        return say(this.terminal, `parameters: ${Object.keys(this.#parameters).join(', ') || 'none'}`)
      case 'use':
        this.database = step.database
        return
      case 'accessMode':
        this.#mode = step.mode
    }
  }

  #run(text: string): Result {
    const query = { text, parameters: this.#parameters }
    if (this.#tx) return this.#tx.run(query, this.#limits)
    return this.db.run(query, { ...this.#limits, database: this.database, mode: this.#mode })
  }

  #evaluate(map: string): Promise<ValueMap> {
    const text = `RETURN ${map} AS parameters`
    // The system database cannot evaluate an expression.
    const onSystem = this.database?.toLowerCase() === 'system'
    const result = onSystem ? this.db.read({ text, parameters: this.#parameters }, this.#limits) : this.#run(text)
    return result.value<ValueMap>()
  }

  get #limits(): { signal: AbortSignal; timeout: number | undefined } {
    return { signal: this.terminal.signal, timeout: this.flags.timeout }
  }
}
