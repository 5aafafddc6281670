import { join } from 'node:path'
import { root, run } from '../support/programs.js'

export const compilers = [
  { version: 5, path: join(root, 'node_modules/typescript/bin/tsc') },
  { version: 7, path: join(root, 'packages/e2e/node_modules/typescript-7/bin/tsc') },
]

/** Gives what the compiler prints, which is nothing for a project without errors. */
export function compile(compiler: { path: string }, project: string): Promise<string> {
  return run(process.execPath, [compiler.path, '-p', project, '--pretty', 'false']).catch((error) => error.message)
}
