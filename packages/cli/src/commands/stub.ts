import type { Command } from 'commander'
import { wholeNumber } from '../arguments.js'
import { readText } from '../files.js'
import { print, say, type Terminal, untilInterrupted } from '../terminal.js'

export function addStub(program: Command, terminal: Terminal): void {
  program
    .command('stub')
    .description('serve a script over Bolt until Ctrl-C, and fail if a line was unused or a request unexpected')
    .argument('<script>', 'a script for the scripted server, as JSON')
    .option('--port <port>', 'default: a free one', wholeNumber(1, 65535))
    .action(async (file: string, flags: { port?: number }) => {
      const { parseScript, startScriptedServer } = await import('@cypherwire/testing')
      const script = parseScript(await readText(file, terminal))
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
