import type { Command } from 'commander'
import type { Driver, ManagedTransaction, Transaction } from 'cypherwire'
import { parametersOf } from '../arguments.js'
import { withConnection } from '../connection.js'
import { CommandError, messageOf } from '../failure.js'
import { readText } from '../files.js'
import { printResult } from '../output/result.js'
import { type ScriptStatement, splitScript } from '../script.js'
import type { Terminal } from '../terminal.js'
import { addStatementOptions, type StatementFlags } from './query.js'

interface RunFlags extends StatementFlags {
  transaction?: true
  encoding?: string
}

export function addRun(program: Command, terminal: Terminal): void {
  const command = program
    .command('run')
    .description('run a .cypher script, one statement after another, up to the first failure')
    .argument('<file>', "the script, or '-' for stdin")
    .option('--transaction', 'run the whole script as one transaction')
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8")
  addStatementOptions(command).action(async (file: string, flags: RunFlags) => {
    const written = splitScript(await readText(file, terminal, flags.encoding))
    const last = written.at(-1)?.line ?? 1
    const statements = flags.transaction
      ? [{ text: ':begin', line: 1 }, ...written, { text: ':commit', line: last }]
      : written
    checkCommands(file, statements)
    await withConnection(flags, terminal, ({ db }) => runScript(db, file, statements, flags, terminal))
  })
}

/** Before anything runs, so that a script does not stop halfway over something that can be seen at once. */
function checkCommands(file: string, statements: readonly ScriptStatement[]): void {
  let begun: ScriptStatement | undefined
  for (const statement of statements.filter(({ text }) => text.startsWith(':'))) {
    const allowed = begun ? [':commit', ':rollback'] : [':begin']
    if (!allowed.includes(statement.text.toLowerCase())) {
      throw new CommandError(
        `${file}:${statement.line}: ${statement.text.split(/\s/)[0]} cannot be used here, only ${allowed.join(' or ')}`,
      )
    }
    begun = begun ? undefined : statement
  }
  if (begun) throw new CommandError(`${file}:${begun.line}: this :begin has no :commit`)
}

async function runScript(
  db: Driver,
  file: string,
  statements: readonly ScriptStatement[],
  flags: RunFlags,
  terminal: Terminal,
): Promise<void> {
  const { signal } = terminal
  const parameters = parametersOf(flags.param)
  let tx: Transaction | undefined
  let firstUncommitted = 1
  for (const { text, line } of statements) {
    if (!tx) firstUncommitted = line
    try {
      const command = text.toLowerCase()
      const target: Pick<ManagedTransaction, 'run'> = tx ?? db
      if (command === ':begin') tx = db.begin({ signal })
      else if (text.startsWith(':')) {
        await (command === ':commit' ? tx?.commit() : tx?.rollback())
        tx = undefined
      } else
        await printResult(target.run({ text, parameters }, { signal, timeout: flags.timeout }), flags.format, terminal)
    } catch (cause) {
      // The server counts lines from the start of the statement.
      const within = Number(/\(line (\d+), column \d+/.exec(messageOf(cause))?.[1] ?? 1)
      const done =
        firstUncommitted > (statements[0]?.line ?? 1)
          ? `\nThe statements before line ${firstUncommitted} have run.`
          : ''
      throw new CommandError(`${file}:${line + within - 1}: ${messageOf(cause)}${done}`, { cause })
    }
  }
}
