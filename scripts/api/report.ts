import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

/** Facts about one entry: for each path, such as `Driver.close(0?)`, the types that it may have. */
export class Report extends Map<string, Set<string>> {
  add(path: string, alternatives: Iterable<string>): void {
    this.set(path, new Set([...(this.get(path) ?? []), ...alternatives]))
  }

  /** Sorted, with one fact to a line, so that the difference between two releases is easy to read. */
  lines(): string[] {
    return [...this].map(([path, alternatives]) => `${path}: ${[...alternatives].sort().join(' | ')}`).sort()
  }
}

/** By entry, such as `core` or `cypherwire.bulk`. */
export type Reports = Map<string, Report>

export function readReports(folder: string): Reports {
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.api')) : []
  return new Map(
    files.map((name) => [name.replace(/\.api$/, ''), parseReport(readFileSync(join(folder, name), 'utf8'))]),
  )
}

export function writeReports(folder: string, reports: Reports): void {
  mkdirSync(folder, { recursive: true })
  for (const entry of readReports(folder).keys()) rmSync(join(folder, `${entry}.api`))
  for (const [entry, report] of reports) writeFileSync(join(folder, `${entry}.api`), `${report.lines().join('\n')}\n`)
}

export function parseReport(text: string): Report {
  const report = new Report()
  for (const [, path = '', alternatives = ''] of text.matchAll(/^(.+?): (.*)$/gm)) {
    report.add(path, alternatives.split(' | '))
  }
  return report
}
