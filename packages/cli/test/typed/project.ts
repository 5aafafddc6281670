import { folderWith } from '../../../project/test/project.js'
import { cli } from '../terminal.js'

export { header, schemaText } from '../../../project/test/project.js'

/** A project's folder, and the command to run on it. */
export function project(files: Parameters<typeof folderWith>[0] = {}) {
  const { root, write, read } = folderWith(files)

  /** Runs a command on the project, and takes the folder out of the paths that it prints. */
  async function run(args: string[], options = {}) {
    const { code, stdout, stderr } = await cli([...args, root], options)
    return { code, stdout: stdout.replaceAll(`${root}/`, ''), stderr: stderr.replaceAll(`${root}/`, '') }
  }
  const report = async () => JSON.parse((await run(['check', '--format', 'json'])).stdout)

  /** Each finding as its place, its code, and the source text that it marks. */
  async function findings(): Promise<string[]> {
    return (await report()).findings.map(({ file, line, column, endLine, endColumn, code }) => {
      const text = read(file).split(/\r\n?|\n/)[line - 1]
      return `${file}:${line} ${code} ${text.slice(column - 1, endLine === line ? endColumn - 1 : undefined)}`.trim()
    })
  }
  return { root, write, read, run, report, findings }
}
