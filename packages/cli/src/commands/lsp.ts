import { type Command, Option } from 'commander'
import { type Terminal, untilInterrupted } from '../terminal.js'

export function addLsp(program: Command, terminal: Terminal): void {
  program
    .command('lsp')
    .description("serve the project's queries to an editor, by the Language Server Protocol")
    .option('--stdio', 'talk over standard input and output, which is the only way')
    // VS Code adds this, and the protocol's library reads it to end with the editor.
    .addOption(new Option('--clientProcessId <id>').hideHelp())
    .action(async () => {
      // Loaded here, so that the other commands start without it.
      const { serve } = await import('@cypherwire/language-server')
      serve(terminal.stdin, terminal.stdout)
      await untilInterrupted(terminal)
      // The end of its input ends the server.
      terminal.stdin.destroy()
    })
}
