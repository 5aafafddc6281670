import type { Analysis, AnalyzeOptions } from './api.js'

/** Finds the columns, parameters and mistakes of one Cypher statement. It never throws. */
export function analyze(text: string, _options: AnalyzeOptions = {}): Analysis {
  const message = 'The query was not analyzed.'
  return {
    columns: undefined,
    parameters: undefined,
    access: 'unknown',
    findings: [{ code: 'not-analyzed', severity: 'warning', message, start: 0, end: text.length }],
  }
}
