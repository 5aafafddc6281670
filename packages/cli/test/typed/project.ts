import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { cli } from '../terminal.js'

export const schemaText = `// cypherwire schema, version 1
ALTER CURRENT GRAPH TYPE SET {
  // 38 nodes
  (:Movie => {
    title :: STRING NOT NULL,
    tagline :: STRING,
    released :: INTEGER NOT NULL,
    rating :: FLOAT
  }),
  // 2000000 nodes, 100012 sampled
  (:Person => {name :: STRING NOT NULL, born :: DATE}),
  // 1 relationship
  (:Person)-[:ACTED_IN => {roles :: LIST<STRING NOT NULL> NOT NULL}]->(:Movie)
}
`

/** The first line of a program whose `db` is known to be a driver. */
export const header = "import { connect, cypher, float } from 'cypherwire'; const db = connect()\n"

/** A folder with a package.json, the schema above and these files. `undefined` leaves a file out. */
export function project(files: Record<string, string | Uint8Array | undefined> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cypherwire-project-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  const all = { 'package.json': '{ "type": "module" }', 'neo4j/schema.cypher': schemaText, ...files }
  for (const [name, content] of Object.entries(all)) if (content !== undefined) write(name, content)
  const read = (name: string) => readFileSync(join(root, name), 'utf8')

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
