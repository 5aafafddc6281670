import type { Command } from 'commander'
import type { Terminal } from '../terminal.js'
import { addProjectOptions, type ProjectFlags } from '../typed/flags.js'

export function addTypes(program: Command, terminal: Terminal): void {
  const command = program
    .command('types')
    .description("write the row and parameter types of the project's queries to a .d.ts file")
    .argument('[folder]', 'a folder of the project (default: the working directory)')
    .option('-w, --watch', 'keep the file current until Ctrl-C')
  addProjectOptions(command).action(async (folder: string | undefined, flags: ProjectFlags & { watch?: true }) => {
    // Loaded here, so that the other commands start without the parsers.
    const { watchTypes, writeTypes } = await import('../typed/types.js')
    await (flags.watch ? watchTypes : writeTypes)(folder, flags, terminal)
  })
}
