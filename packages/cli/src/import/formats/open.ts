import { open } from 'node:fs/promises'
import { CommandError } from '../../failure.js'
import { NotText } from '../../files.js'
import type { ImportFlags } from '../flags.js'
import { type Source, wholeGraph } from '../source.js'
import { openCsv } from './csv.js'
import { openJson } from './json.js'

const readable =
  'import reads CSV, NDJSON and JSON, gzipped or not, and .xlsx and Parquet files that are named and not piped'

/** Text that would pass for CSV of one column, by its extension and by how it starts. */
const otherFormats = [
  ['XML or HTML', /\.(xml|html?)$/, /^\s*<(\?xml|!--|!doctype|[a-z][\w:.-]*(\s[^<>]*)?>\s*(<[a-z!]|[^<>,;|\t]*<\/))/i],
  [
    'YAML',
    /\.ya?ml$/,
    /^(#.*\r?\n\s*)*(%YAML|---[ \r]*\n|- [\w-]+:\s|[\w-]+:[ \r]*\n( +\S|- )|([\w-]+: .*\r?\n){2}((([\w-]+:|[ #-]).*)?\r?\n)*[^,;|\t\n]*$)/,
  ],
  ['a script', /\.(cypher|cql|sql)$/, /^((CREATE|MERGE) \(|CREATE (TABLE|INDEX|CONSTRAINT) |INSERT INTO )/],
  ['RDF', /\.(ttl|nt|nq|rdf)$/, /^(@prefix |<https?:\S+> <)/],
  ['a Markdown table', /\.md$/, /^.*\|.*\r?\n\|? *:?---[-:| ]*\r?\n/],
] as const

/** A workbook or a Parquet file, by its first bytes. Their readers are loaded only then. */
export async function openBinary(
  path: string,
  flags: ImportFlags,
  note: (message: string) => void,
): Promise<Source | undefined> {
  const file = await open(path).catch(() => undefined)
  const start = await file?.read(Buffer.alloc(5)).finally(() => file.close())
  const signature = start?.buffer.toString('latin1')
  if (signature?.startsWith('PK\x03\x04')) return (await import('./workbook.js')).openWorkbook(path, flags, note)
  if (signature === 'PAR1\x15') return (await import('./parquet.js')).openParquet(path, flags)
  return undefined
}

/** The format is the flag's, or else the extension's, or else what the text looks like. */
export async function openText(
  path: string,
  text: AsyncGenerator<string>,
  flags: ImportFlags,
  note: (message: string) => void,
): Promise<Source> {
  let start = ''
  while (start.length < 65_536 && /^[\s[{]*$/.test(start)) {
    const { done, value } = await text.next().catch((error) => {
      throw error instanceof NotText ? new CommandError(`${error.message}. ${readable}`) : error
    })
    if (done) break
    start += value
  }
  const name = path.toLowerCase().replace(/\.gz$/, '')
  const looksLikeJson =
    /\.(ndjson|jsonl|json|geojson)$/.test(name) || /^\s*(\[\s*)?\{\s*["}]|^\s*\[\s*(\]\s*$|[["])/.test(start)
  if (flags.format ? flags.format !== 'csv' : looksLikeJson) {
    const isLines = flags.format === 'ndjson' || /\.(ndjson|jsonl)$/.test(name)
    return openJson(start, text, isLines ? { rows: '.', ...flags } : flags, note)
  }
  if (!flags.format) {
    const opening = start.slice(0, 2000)
    if (/^\s*</.test(opening) && opening.includes('<graphml')) throw wholeGraph('GraphML')
    const [other] = otherFormats.find(([, extension, look]) => extension.test(name) || look.test(opening)) ?? []
    if (other) throw new CommandError(`${path} looks like ${other}. ${readable}. If it is CSV, add --format csv`)
  }
  const source = await openCsv(start, text, flags, note)
  const isApoc = ['_id', '_labels', '_start', '_end', '_type'].every((column) => source.names.includes(column))
  if (isApoc && flags.query === undefined) throw wholeGraph("APOC's CSV export")
  return source
}
