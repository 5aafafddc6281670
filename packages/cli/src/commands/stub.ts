import type { Script } from '@cypherwire/testing'
import type { Command } from 'commander'
import { UsageError } from 'cypherwire'
import { wholeNumber } from '../arguments.js'
import { messageOf } from '../failure.js'
import { readText } from '../files.js'
import { print, say, type Terminal, untilInterrupted } from '../terminal.js'

export function addStub(program: Command, terminal: Terminal): void {
  program
    .command('stub')
    .description('serve a script over Bolt until Ctrl-C, and fail if a line was unused or a request unexpected')
    .argument('<script>', 'a script for the scripted server, as JSON')
    .option('--port <port>', 'default: a free one', wholeNumber(1, 65535))
    .action(async (file: string, flags: { port?: number }) => {
      const { startScriptedServer } = await import('@cypherwire/testing')
      const script = await readScript(file, terminal)
      const server = await startScriptedServer(script, {
        port: flags.port,
        onProblem: (problem) => say(terminal, problem),
      })
      try {
        await print(terminal, `NEO4J_URI=${server.url}\n`)
        await untilInterrupted(terminal)
      } finally {
        await server.close()
      }
    })
}

async function readScript(file: string, terminal: Terminal): Promise<Script> {
  const { parseScript } = await import('@cypherwire/testing')
  const text = await readText(file, terminal)
  try {
    return parseScript(text)
  } catch (cause) {
    throw new UsageError(`${file === '-' ? 'stdin' : file}: ${messageOf(cause)}`, { cause })
  }
}
