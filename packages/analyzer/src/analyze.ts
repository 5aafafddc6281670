import type { Analysis, AnalyzeOptions } from './api.js'
import { parse } from './syntax/parser.js'

/** Finds the columns, parameters and mistakes of one Cypher statement. It never throws. */
export function analyze(text: string, _options: AnalyzeOptions = {}): Analysis {
  const tree = parse(text, 'queryText')
  const message = 'The query was not analyzed.'
  return {
    columns: undefined,
    parameters: undefined,
    access: 'unknown',
    findings: [
      'code' in tree
        ? { ...tree, severity: 'error' }
        : { code: 'not-analyzed', severity: 'warning', message, start: 0, end: text.length },
    ],
  }
}
