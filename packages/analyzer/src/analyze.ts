import { nearestName } from '@cypherwire/core/internal'
import type { Analysis, AnalyzeOptions, Finding } from './api.js'
import { renaming } from './fixes.js'
import { accessOf } from './infer/access-mode.js'
import { quoted } from './infer/context.js'
import { mayBeOldCypher } from './infer/old-servers.js'
import { Parameters } from './infer/parameters.js'
import { inferStatement } from './infer/statement.js'
import { maxLength } from './limits.js'
import { catalogOf } from './schema/catalog.js'
import { parse } from './syntax/parser.js'
import { quoteName } from './syntax/quote.js'
import { descendants, nameOf, required } from './syntax/tree.js'
import { unknownUses, usesOf } from './usage/uses.js'

/**
 * Finds the columns, parameters and mistakes of one Cypher statement, without running it. It never throws.
 *
 * ```ts
 * const { findings, access } = analyze(text, { schema, readOnly: true })
 * ```
 */
export function analyze(text: string, options: AnalyzeOptions = {}): Analysis {
  if (typeof text !== 'string')
    return refusal({ code: 'syntax', message: 'A query must be a string.', start: 0, end: 0 })
  if (text.length > maxLength) {
    const message = `The query is longer than ${maxLength} characters.`
    return refusal({ code: 'too-large', message, start: maxLength, end: text.length })
  }
  try {
    const analysis = analyzeText(text, options)
    const version = options.schema ? catalogOf(options.schema).majorVersion : 5
    const findings = analysis.findings.filter((finding) => !mayBeOldCypher(finding, text, version))
    if (findings.length === analysis.findings.length) return analysis
    // A warning, since the findings that were dropped may have been true, and the rest of the query is unchecked.
    const message = `The query is not analyzed, since it may have syntax that only Neo4j ${version} takes.`
    const notice: Finding = { code: 'not-analyzed', severity: 'warning', message, start: 0, end: text.length }
    return { ...analysis, columns: undefined, findings: [notice, ...findings] }
  } catch (error) {
    // An error, so that a service that runs only queries without errors does not run this one.
    const message = `The query could not be analyzed: ${error instanceof Error ? error.message : error}`
    return refusal({ code: 'not-analyzed', message, start: 0, end: text.length })
  }
}

function refusal(finding: Omit<Finding, 'severity'>): Analysis {
  return {
    columns: undefined,
    parameters: undefined,
    access: 'unknown',
    uses: unknownUses,
    findings: [{ ...finding, severity: 'error' }],
  }
}

function analyzeText(text: string, options: AnalyzeOptions): Analysis {
  const tree = parse(text, 'queryText')
  if ('code' in tree) return refusal(tree)
  const catalog = options.schema && catalogOf(options.schema)
  const slots = new Parameters()
  for (const use of descendants(tree, 'parameter')) slots.slot(nameOf(required(use, 'parameterName')), use)

  const { columns, findings } = inferStatement(
    required(required(tree, 'preparsedStatement'), 'statement'),
    text,
    catalog,
    slots,
  )
  const { access, findings: misplacedWrites } = accessOf(tree, catalog, options.readOnly ?? false)
  const parameters = slots.list(columns !== undefined)

  const sent = options.parameters && new Set(options.parameters)
  const used = new Set(parameters.map(({ name }) => name))
  const unused = [...(sent ?? [])].filter((name) => !used.has(name))
  const missing = parameters
    .filter(({ name }) => sent && !sent.has(name))
    .map(({ name, start, end }): Finding => {
      const nearest = nearestName(name, unused)
      const message = `The parameter ${quoted(name)} is not given.`
      const help = nearest && { nearest, fix: renaming({ start, end }, `$${name}`, `$${quoteName(nearest)}`) }
      return { code: 'missing-parameter', severity: 'error', message, start, end, ...help }
    })

  const distinct = new Map([...findings, ...misplacedWrites, ...missing].map((it) => [`${it.start} ${it.message}`, it]))
  return {
    columns,
    parameters: slots.areComplete ? parameters : undefined,
    access,
    uses: usesOf(required(required(tree, 'preparsedStatement'), 'statement'), access),
    findings: [...distinct.values()].sort((a, b) => a.start - b.start),
  }
}
