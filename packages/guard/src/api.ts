import type { FindingCode } from '@cypherwire/analyzer'

/** How much one query may cost, and how much of its answer is given. */
export interface Limits {
  /** Milliseconds for planning, running and reading. The server is told too. Default 10,000. */
  readonly timeout: number
  /** Default 100. */
  readonly maxRows: number
  /** Of the rows as JSON. Default 50,000. */
  readonly maxBytes: number
  /** A longer string is shortened. Default 2,000. */
  readonly maxTextLength: number
  /** A longer list of fractions is taken for an embedding, and shortened. Default 64. */
  readonly maxVectorLength: number
  /** The most rows that the server may expect at any step of its plan. Default 10,000,000. */
  readonly maxEstimate: number
  /** The most relationships that a repetition may match, except in a search for shortest paths. Default 10. */
  readonly maxPathLength: number
  /** The most numbers in a `range()`. Default 100,000. */
  readonly maxRange: number
  /** The most steps that loops, `UNWIND` and regular expressions may take. Default 10,000,000. */
  readonly maxSteps: number
  /** About the most bytes in a list or string that the query builds. Default 10,000,000. */
  readonly maxValueSize: number
}

/** The options of `guard`. */
export type GuardOptions = { readonly [Name in keyof Limits]?: Limits[Name] | undefined } & {
  /** Labels, relationship types, and properties as `Label.property` or `TYPE.property`. */
  readonly hide?: readonly string[] | undefined
  /** More functions and procedures, such as `apoc.text.join` or `apoc.coll.*`. They are trusted, also with what is hidden. */
  readonly allow?: readonly string[] | undefined
  /** The text of a schema file. Without one the schema is read from the database. */
  readonly schema?: string | undefined
  readonly database?: string | undefined
  readonly impersonate?: string | undefined
  /** Stops the reading of the schema. */
  readonly signal?: AbortSignal | undefined
}

/** A database as untrusted Cypher may see it. Safe for any number of concurrent callers. */
export interface GuardedGraph {
  /** Checks a query and runs it. It rejects only if the connection or the login fails, or the signal aborts. */
  run(text: string, parameters?: object, options?: RunOptions): Promise<Answer>
  /** The visible schema, as text for a prompt. */
  describe(options?: DescribeOptions): Promise<string>
  /** `describe_graph` and `query_graph`, for a language model to call. */
  readonly tools: readonly Tool[]
  /** A sentence for each check that this server cannot support. */
  readonly missingChecks: readonly string[]
}

/** The options of `run`, and of a tool's `execute`. */
export interface RunOptions {
  readonly signal?: AbortSignal | undefined
}

/** The options of `describe`. */
export interface DescribeOptions {
  /** Only these labels and relationship types, in detail. */
  readonly labels?: readonly string[] | undefined
  /** In characters. A schema that takes more is given in outline. Default 8,000. */
  readonly maxLength?: number | undefined
}

/** What `JSON.stringify` keeps as it is. */
export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }

/** The rows of a query, or why there are none. */
export type Answer =
  | {
      readonly ok: true
      readonly columns: readonly string[]
      readonly rows: Record<string, Json>[]
      /** False, or a sentence for each thing that was cut. */
      readonly truncated: false | readonly string[]
    }
  | Refusal

/** A query that was not run, or that failed. */
export interface Refusal {
  readonly ok: false
  readonly problems: readonly Problem[]
}

/** One reason for a refusal. */
export interface Problem {
  readonly code: FindingCode | 'not-allowed' | 'unknown-index' | 'too-broad' | 'too-costly' | 'timeout' | 'failed'
  readonly message: string
  /** What would be right. */
  readonly hint?: string
  /** The part of the text that it is about, if there is one. Lines and columns count from 1. */
  readonly at?: { readonly line: number; readonly column: number; readonly text: string }
}

/** A tool definition, in the terms that the SDKs of language models share. */
export interface Tool {
  readonly name: string
  readonly description: string
  /** A JSON Schema. */
  readonly inputSchema: { readonly type: 'object'; readonly [keyword: string]: unknown }
  /** Input that does not fit the schema gives a refusal. */
  execute(input: unknown, options?: RunOptions): Promise<string | Answer>
}
