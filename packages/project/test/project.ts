import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, relative } from 'node:path'
import { onTestFinished } from 'vitest'
import { linesOf, type SourceFinding, Workspace } from '../src/index.js'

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
export function folderWith(files: Record<string, string | Uint8Array | undefined> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'cypherwire-project-')))
  onTestFinished(() => rmSync(root, { recursive: true }))
  const write = (name: string, content: string | Uint8Array) => {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), content)
  }
  const all = { 'package.json': '{ "type": "module" }', 'neo4j/schema.cypher': schemaText, ...files }
  for (const [name, content] of Object.entries(all)) if (content !== undefined) write(name, content)
  const read = (name: string) => readFileSync(join(root, name), 'utf8')
  return { root, write, read }
}

/** The model of such a folder. */
export function project(files: Parameters<typeof folderWith>[0] = {}) {
  const folder = folderWith(files)
  const workspace = new Workspace(folder.root)

  /** A finding as its place, its code, and the source text that it marks. */
  const shown = ({ file, start, end, code }: SourceFinding) =>
    `${relative(folder.root, file.path)}:${linesOf(file).positionOf(start).line} ${code} ${file.text.slice(start, end)}`.trim()
  function report() {
    const { queries, findings } = workspace.check()
    const unknown = queries.filter(({ unread }) => unread).length
    return { checked: queries.length - unknown, unknown, findings: findings.map(shown) }
  }
  const at = (name: string) => join(folder.root, name)
  return {
    ...folder,
    workspace,
    at,
    shown,
    report,
    findings: () => report().findings,
    types: () => workspace.typesFiles()[0].text,
  }
}

export const inProgram = (code: string) => project({ 'a.ts': header + code })
