/** The shape of what scripts/generate-parser.ts makes of the grammar. */
export interface Tables {
  lexer: LexerTables
  parser: Record<string, RuleTable>
}

export interface LexerTables {
  keywords: [upperCase: string, type: string][]
  symbols: [text: string, type: string][]
  patterns: { type: string; source: string; mode: string; command: string }[]
}

/** `first` and `next` hold indexes of steps, the preferred one first. -1 ends the rule. */
export interface RuleTable {
  first: number[]
  /** A step matches a rule, or one token of a set. */
  steps: { match: string | string[]; next: number[] }[]
}
