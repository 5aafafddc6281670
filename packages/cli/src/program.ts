import { Command, CommanderError } from 'commander'
import manifest from '../package.json' with { type: 'json' }
import { addCheck } from './commands/check.js'
import { addDump } from './commands/dump.js'
import { addImport } from './commands/import.js'
import { addLsp } from './commands/lsp.js'
import { addMcp } from './commands/mcp.js'
import { addMigrate } from './commands/migrate.js'
import { addPing } from './commands/ping.js'
import { addQuery } from './commands/query.js'
import { addRun } from './commands/run.js'
import { addSchema } from './commands/schema.js'
import { addServer } from './commands/server.js'
import { addStub } from './commands/stub.js'
import { addTypes } from './commands/types.js'
import { exitCodeOf, exitCodes, isClosedPipe, messageOf } from './failure.js'
import { say, type Terminal } from './terminal.js'

const epilogue = `
Environment: NEO4J_URI, NEO4J_USERNAME (or NEO4J_USER), NEO4J_PASSWORD and NEO4J_DATABASE.
Exit codes: 0 done, 1 failed, 2 wrong usage, 3 no connection or login, 4 a commit's outcome is unknown,
5 rows were rejected, 130 interrupted.`

export function createProgram(terminal: Terminal): Command {
  const program = new Command('cypherwire')
    .description('Query, load and test Neo4j over Bolt or HTTP')
    .version(manifest.version)
    .addHelpText('afterAll', epilogue)
    .exitOverride()
    .configureOutput({
      writeOut: (text) => terminal.stdout.write(text),
      writeErr: (text) => terminal.stderr.write(text),
      // An unknown option is quoted with its value, which may be a password.
      outputError: (text, write) => write(text.replace(/^(error: unknown option '[^=']*)=.*'/, "$1'")),
    })
  for (const add of [addQuery, addRun, addImport, addDump, addPing, addServer, addStub]) add(program, terminal)
  for (const add of [addSchema, addTypes, addCheck, addLsp, addMigrate, addMcp]) add(program, terminal)
  return program
}

/** Runs one command, and gives its exit code. Never rejects. */
export async function runCommandLine(args: readonly string[], terminal: Terminal): Promise<number> {
  const program = createProgram(terminal)
  try {
    await program.parseAsync(args, { from: 'user' })
    return exitCodes.ok
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? exitCodes.ok : exitCodes.usage
    // As in `cypherwire query … | head`: the reader has all that it wants.
    if (isClosedPipe(error)) return exitCodes.ok
    say(terminal, `error: ${messageOf(error)}`)
    return exitCodeOf(error, terminal.signal.aborted)
  }
}
