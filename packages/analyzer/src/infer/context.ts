import { nearestName } from '@cypherwire/core/internal'
import type { Finding, FindingCode, Fix, Span } from '../api.js'
import { nearestFix } from '../fixes.js'
import type { Graph } from '../graph/graph.js'
import type { Budget } from '../limits.js'
import type { Catalog } from '../schema/catalog.js'
import type { SortKeys } from '../syntax/sort-keys.js'
import type { Tree } from '../syntax/tree.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'
import type { Parameters } from './parameters.js'
import type { Trace } from './trace.js'

/** Ends the analysis of a query, which stays untyped. With a message, that is reported. */
export class NotAnalyzed extends Error {
  readonly span: Span

  constructor(span: Span, message = '') {
    super(message)
    this.span = span
  }
}

export const quoted = (name: string): string => JSON.stringify(name.length > 60 ? `${name.slice(0, 60)}…` : name)

/** What lasts through all passes over a query. */
export interface Query {
  readonly text: string
  readonly tree: Tree
  readonly isBeforeNeo4j5: boolean
  readonly sortKeys: SortKeys
  readonly budget: Budget
  readonly parameters: Parameters
  /** For procedures and functions. Unlike the graph's catalog, it still holds after `USE`. */
  readonly catalog: Catalog | undefined
  /** Set when an editor asks. */
  readonly trace: Trace | undefined
}

/** One pass over a query. */
export class Context {
  readonly query: Query
  readonly graph: Graph
  readonly findings: Finding[] = []
  hasOptionalMatch = false
  /** Set while the pattern and the conditions of an `OPTIONAL MATCH` are analyzed. */
  isMatchOptional = false

  constructor(query: Query, graph: Graph) {
    this.query = query
    this.graph = graph
  }

  /** `remedy` is the known name that is nearest to an unknown one, or else a fix. */
  error(code: FindingCode, span: Span, message: string, remedy?: string | { fix: Fix }): void {
    const fix = typeof remedy === 'string' ? nearestFix(code, span, remedy) : remedy?.fix
    const help = { ...(typeof remedy === 'string' && { nearest: remedy }), ...(fix && { fix }) }
    this.findings.push({ code, severity: 'error', message, start: span.start, end: span.end, ...help })
  }

  warn(code: FindingCode, { start, end }: Span, message: string, fix?: Fix): void {
    this.findings.push({ code, severity: 'warning', message, start, end, ...(fix && { fix }) })
  }

  /** For a query that the server would refuse. */
  invalid(span: Span, message: string): void {
    this.error('invalid-query', span, message)
  }

  nearest(name: string, candidates: Iterable<string>): string | undefined {
    const all = [...candidates]
    this.query.budget.spend(all.length)
    return nearestName(name, all)
  }

  /** Reports a value that is surely of none of these kinds, and gives whether it can be. */
  require(type: T.Type, kinds: number, span: Span): boolean {
    if (!T.is(type, ~kinds & ~T.NULL)) return true
    const expected = describeType(T.of(kinds & ~T.BYTES))
    this.error('type-mismatch', span, `Expected ${expected}, but this is ${describeType(type)}.`)
    return false
  }
}
