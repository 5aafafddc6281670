// Judges the finder on applications that are not part of this project. It reads their source, and runs none of it.
import { readdirSync } from 'node:fs'
import { join, relative, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { linesOf, type ReportedQuery, type SourceFinding, sentenceOf, Workspace } from '@cypherwire/project'
import { markdownTable } from 'markdown-table'
import { type CountedText, census } from './census.js'

const { values, positionals } = parseArgs({ options: { list: { type: 'boolean' } }, allowPositionals: true })
if (positionals.length !== 1) {
  console.error('Usage: npm run judge:applications -- FOLDER [--list]\nFOLDER has one folder for each application.')
  process.exit(2)
}
const folder = resolve(process.env.INIT_CWD ?? '.', positionals[0] as string)

const verdicts = ['whole', 'with holes', 'unknown', 'missed'] as const
type Verdict = (typeof verdicts)[number]

/** A text is read if a query that holds it parsed, or had its syntax error reported. */
function verdictOn({ path, start, end }: CountedText, queries: readonly ReportedQuery[]): Verdict {
  const holdsText = ({ pieces }: ReportedQuery['readings'][number]): boolean =>
    pieces.some(
      (piece) => piece.kind === 'literal' && piece.file.path === path && start <= piece.start && piece.end <= end,
    )
  const holders = queries.filter(({ readings }) => readings.some(holdsText))
  const read = holders.filter(({ unread }) => !unread).flatMap(({ readings }) => readings.filter(holdsText))
  if (read.some(({ pieces }) => pieces.every(({ kind }) => kind !== 'spliced' && kind !== 'unknown'))) return 'whole'
  return read.length > 0 ? 'with holes' : holders.length > 0 ? 'unknown' : 'missed'
}

function describe(finding: SourceFinding): string {
  const { file, start, end, severity, code } = finding
  const marked = file.text.slice(start, end).replace(/\s+/g, ' ').slice(0, 60)
  const place = `${relative(folder, file.path)}:${linesOf(file).positionOf(start).line}`
  return `${severity} ${code} ${place} ${marked}${severity === 'error' ? `: ${sentenceOf(finding)}` : ''}`
}

const applications = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory())
const rows = applications.map(({ name }) => {
  const workspace = new Workspace(join(folder, name))
  const { findings } = workspace.check()
  const queries = workspace.projects.flatMap(({ sources }) => sources.flatMap((path) => workspace.queriesIn(path)))
  const judged = census(join(folder, name)).map((text) => ({ ...text, verdict: verdictOn(text, queries) }))
  if (values.list) {
    for (const finding of findings) console.log(describe(finding))
    for (const { verdict, path, line, excerpt } of judged) {
      if (verdict === 'unknown' || verdict === 'missed')
        console.log(`${verdict} ${relative(folder, path)}:${line} ${excerpt}`)
    }
  }
  const counts = verdicts.map((verdict) => judged.filter((text) => text.verdict === verdict).length)
  return { name, counts: [judged.length, ...counts, findings.filter(({ severity }) => severity === 'error').length] }
})

const totals = rows.reduce<number[]>((sums, { counts }) => counts.map((count, at) => count + (sums[at] ?? 0)), [])
const shares = totals.slice(1, -1).map((count) => `${((100 * count) / (totals[0] ?? 1)).toFixed(1)}%`)
console.log(
  markdownTable([
    ['Application', 'Texts', 'Read whole', 'Read with holes', 'Counted as unknown', 'Missed', 'Errors'],
    ...rows.map(({ name, counts }) => [name, ...counts.map(String)]),
    ['All', ...totals.map(String)],
    ['', '', ...shares, ''],
  ]),
)
