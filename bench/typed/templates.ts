import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Workspace } from '@cypherwire/project'
import { markdownTable } from 'markdown-table'
import { median, times } from './measure.js'
import { writeProject } from './project.js'

const count = 20
const each = (part: (n: number) => string): string[] => Array.from({ length: count }, (_, n) => part(n))
const insert = (code: string): string => `\${${code}}`
const condition = (n: number): string => `i.stock > ${insert(`a${n}`)} + ${n}`
const query = (name: string, where: string): string =>
  `db.read(cypher<'${name}'>\`MATCH (i:Item0) WHERE ${where} RETURN i.name AS name\`)`

const programs = {
  [`${count} named queries`]: each((n) => query(`q${n}`, condition(n))).join('\n'),
  [`One with ${count} optional conditions`]: query(
    'q',
    insert(`cypher.and([${each((n) => `a${n} && cypher\`${condition(n)}\``)}])`),
  ),
  [`One with ${count} optional \`AND\` fragments`]: query(
    'q',
    `true ${each((n) => insert(`a${n} ? cypher\`AND ${condition(n)}\` : cypher\`\``)).join(' ')}`,
  ),
}

/** Times finding, checking and typing one file, in this process. */
export async function benchTemplates(folder: string, rounds: number): Promise<string> {
  writeProject(folder, 1)
  const path = join(folder, 'src/item0.ts')
  const samples = new Map(Object.keys(programs).map((name) => [name, [] as number[]]))
  for (let round = 0; round < rounds * 20; round++) {
    for (const [name, code] of Object.entries(programs)) {
      writeFileSync(path, `import { connect, cypher } from 'cypherwire'\nconst db = connect()\n${code}`)
      const workspace = new Workspace(folder)
      const started = performance.now()
      const queries = workspace.queriesIn(path)
      samples.get(name)?.push(performance.now() - started)
      if (!queries.some(({ types }) => types?.analyses[0]?.columns)) throw new Error(`No types for: ${name}`)
    }
  }
  const medians = [...samples].map(([name, all]) => [name, median(all)] as const)
  const rows = medians.map(([name, time]) => [name, times(time / (medians[0]?.[1] ?? 1))])
  return markdownTable([['Templates', 'Time'], ...rows], { align: ['l', 'r'] })
}
