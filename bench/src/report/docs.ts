import { readFile, writeFile } from 'node:fs/promises'
import { createRequire } from 'node:module'
import { availableParallelism, cpus, totalmem, type } from 'node:os'
import type { SectionName } from '../sections.js'
import { drawChart } from './chart.js'
import { type Results, renderHeadline, renderSection } from './tables.js'

const root = new URL('../../../', import.meta.url)

export function describeSetting(serverVersion: string): string {
  const official = createRequire(import.meta.url)('neo4j-driver/package.json').version
  const machine = `${availableParallelism()} cores (${cpus()[0]?.model.trim()}) and ${Math.round(totalmem() / 2 ** 30)} GiB`
  return `Measured on ${type()} with ${machine}: Node ${process.versions.node}, Neo4j Community ${serverVersion}, \`neo4j-driver\` ${official}.`
}

export async function writeDocs(results: Results, setting: string): Promise<void> {
  const blocks = Object.entries(results)
    .filter(([name]) => name !== 'release')
    .map(([name, outcomes]): Block => [name, renderSection(name as SectionName, outcomes)])
  await rewrite('docs/performance.md', [['setting', setting], ...blocks])
  if (!results.server) return
  await writeFile(
    new URL('docs/performance.svg', root),
    drawChart(results.server.filter(({ samples }) => samples.floor)),
  )
  await rewrite('README.md', [['headline', renderHeadline(results.server)]])
}

type Block = [name: string, text: string]

/** Replaces what stands between `<!-- bench:name -->` and `<!-- /bench -->`. */
export async function rewrite(path: string, blocks: Block[]): Promise<void> {
  const file = new URL(path, root)
  let page = await readFile(file, 'utf8')
  for (const [name, text] of blocks) {
    const marker = `<!-- bench:${name} -->`
    const start = page.indexOf(marker)
    const end = page.indexOf('<!-- /bench -->', start)
    if (start < 0 || end < 0) throw new Error(`${path} lacks ${marker}, or the <!-- /bench --> after it`)
    page = `${page.slice(0, start)}${marker}\n\n${text}\n\n${page.slice(end)}`
  }
  await writeFile(file, page)
}
