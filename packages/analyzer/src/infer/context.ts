import { nearestName } from '@cypherwire/core/internal'
import type { Finding, FindingCode, Span } from '../api.js'
import type { Graph } from '../graph/graph.js'
import type { Budget } from '../limits.js'
import type { Catalog } from '../schema/catalog.js'
import type { SortKeys } from '../syntax/sort-keys.js'
import { describeType } from '../types/notation.js'
import * as T from '../types/type.js'
import type { Parameters } from './parameters.js'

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
  readonly sortKeys: SortKeys
  readonly budget: Budget
  readonly parameters: Parameters
  /** For procedures and functions. Unlike the graph's catalog, it still holds after `USE`. */
  readonly catalog: Catalog | undefined
}

/** One pass over a query. */
export class Context {
  readonly query: Query
  readonly graph: Graph
  readonly findings: Finding[] = []
  hasOptionalMatch = false

  constructor(query: Query, graph: Graph) {
    this.query = query
    this.graph = graph
  }

  error(code: FindingCode, { start, end }: Span, message: string, nearest?: string): void {
    this.findings.push({ code, severity: 'error', message, start, end, ...(nearest !== undefined && { nearest }) })
  }

  warn(code: FindingCode, { start, end }: Span, message: string): void {
    this.findings.push({ code, severity: 'warning', message, start, end })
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
