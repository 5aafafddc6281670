import type { Command } from 'commander'
import { pair, parametersOf, wholeNumber } from '../arguments.js'
import { addConnectionOptions, type ConnectionFlags, withConnection } from '../connection.js'
import { isClosedPipe } from '../failure.js'
import { readText } from '../files.js'
import { addOutputOptions, type OutputFlags, printResult } from '../output/result.js'
import type { Terminal } from '../terminal.js'

export interface StatementFlags extends ConnectionFlags, OutputFlags {
  param?: [string, string][]
  timeout?: number
}

export function addStatementOptions(command: Command): Command {
  addOutputOptions(command)
    .option('-p, --param <name=value>', 'a parameter, as JSON or else as text; repeatable', pair)
    .option('--timeout <milliseconds>', 'stop a statement that takes longer', wholeNumber(1))
  return addConnectionOptions(command)
}

export function addQuery(program: Command, terminal: Terminal): void {
  const command = program
    .command('query')
    .description('run one statement and print its rows, or its plan after EXPLAIN or PROFILE')
    .argument('<cypher>', "the statement, or '-' for stdin")
    .option('--read', 'run in read mode: writes are refused, and a closed pipe stops the statement')
  addStatementOptions(command).action(async (cypher: string, flags: StatementFlags & { read?: true }) => {
    const query = {
      text: cypher === '-' ? await readText('-', terminal) : cypher,
      parameters: parametersOf(flags.param),
    }
    const options = { signal: terminal.signal, timeout: flags.timeout }
    await withConnection(flags, terminal, async ({ db }) => {
      const result = flags.read ? db.read(query, options) : db.run(query, options)
      try {
        await printResult(result, flags, terminal)
      } catch (error) {
        // A closed pipe counts as success, so a write must first be seen to its end.
        if (isClosedPipe(error) && !flags.read) await result.consume()
        throw error
      }
    })
  })
}
