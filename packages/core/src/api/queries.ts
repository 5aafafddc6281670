import type { Value } from '../values/value.js'

/**
 * The program's queries, by their text. It is empty here, and the file that `cypherwire types` writes adds to it:
 *
 * ```text
 * 'RETURN $n + 1 AS next': { parameters: { n: number }; row: { next: number }; columns: ['next'] }
 * 'RETURN nxet': { error: "Unknown variable 'nxet'" }
 * ```
 *
 * An entry with nodes or relationships also has `lean`, the row under that option. Programs commit these entries, so
 * their form may only grow.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be filled by declaration merging
export interface Queries {}

/** Without generated types, every signature comes down to its plain form, even in generic code. */
export type IfTyped<Typed, Plain> = [keyof Queries] extends [never] ? Plain : Typed

/** No string is one of these, so the compiler shows the message at the query. */
interface CypherError<Message> {
  readonly cypherError: Message
}

/** A query without types. The `unknown` fields are intersected with an argument's type, and so ask for nothing. */
interface PlainCall {
  text: unknown
  parameters: object | undefined
  ifRequired: never
  ifOptional: unknown
  object: unknown
  typed: false
  row: never
  leanRow: never
  columns: Value[]
  leanColumns: Value[]
}

interface TypedEntry {
  parameters: unknown
  row: unknown
  columns: unknown
}

// The compiler works out a member only when a call reads it, so as little as can be is decided before that.
interface TypedCall<Entry extends TypedEntry> {
  text: unknown
  typed: true
  row: Entry['row']
  leanRow: LeanRow<Entry>
  columns: InOrder<Entry['row'], Entry['columns']>
  leanColumns: InOrder<LeanRow<Entry>, Entry['columns']>
}

interface CallWithParameters<Entry extends TypedEntry> extends TypedCall<Entry> {
  parameters: Entry['parameters']
  ifRequired: unknown
  ifOptional: never
  object: { readonly parameters: object }
}

interface CallWithoutParameters<Entry extends TypedEntry> extends TypedCall<Entry> {
  parameters: Entry['parameters'] | undefined
  ifRequired: never
  ifOptional: unknown
  object: unknown
}

type LeanRow<Entry extends TypedEntry> = Entry extends { lean: infer Row } ? Row : Entry['row']

type InOrder<Row, Names> = { [Index in keyof Names]: Row[Names[Index] & keyof Row] }

type CallOf<Entry> = Entry extends TypedEntry
  ? object extends Entry['parameters']
    ? CallWithoutParameters<Entry>
    : CallWithParameters<Entry>
  : Entry extends { error: infer Message }
    ? Omit<PlainCall, 'text'> & { text: CypherError<Message> }
    : PlainCall

/**
 * What a call takes and gives, by its text. This is a table and not a conditional type because a generic text, as in
 * `<Text extends string>(text: Text) => db.read(text)`, finds the index signature, and would leave a condition open.
 */
type Calls = { [Text in keyof Queries]: CallOf<Queries[Text]> } & { [text: string]: PlainCall }

/** The text of a query. One in which `cypherwire types` found an error is refused. */
export type QueryText<Text extends string> = IfTyped<Calls[Text]['text'] & Text, Text>

/**
 * The arguments that follow a query's text. The parameters can be left out only if the query needs none.
 *
 * For a known text this must come down to one plain tuple. With an intersection left in it, the compiler compares
 * every method of an array at every call, and takes three times as long.
 */
export type ParametersAndOptions<Text extends string, Options> = IfTyped<
  | ([parameters: Calls[Text]['parameters'], options?: Options] & Calls[Text]['ifRequired'])
  | ([parameters?: Calls[Text]['parameters'], options?: Options] & Calls[Text]['ifOptional']),
  [parameters?: object, options?: Options]
>

/** `{ text, parameters }`, with the parameters that the text needs. */
export type QueryObject<Text extends string> = IfTyped<
  { readonly text: Text; readonly parameters?: Calls[Text]['parameters'] },
  { readonly text: Text; readonly parameters?: object | undefined }
>

/** What else a query object must be: free of errors, and with parameters if its text needs any. */
export type QueryChecks<Text extends string> = IfTyped<Calls[Text]['text'] & Calls[Text]['object'], unknown>

/** The same options, from which the compiler takes the value of `lean`. */
export type WithLean<Options, Lean> = Options | (Options & { lean?: Lean | undefined })

/** The row of a query, or `Named` where its text has no types. */
export type RowOf<Text extends string, Lean, Named> = IfTyped<
  Calls[Text]['typed'] extends true ? Calls[Text][Lean extends true ? 'leanRow' : 'row'] : Named,
  Named
>

/** The row of a query as a tuple, in column order. */
export type ColumnsOf<Text extends string, Lean> = IfTyped<
  Calls[Text][Lean extends true ? 'leanColumns' : 'columns'],
  Value[]
>

/** A column as the caller names it. The context may imply its type only where the query's own is not known. */
export type ColumnAs<Named, Known> = Value extends Known ? Named : [Named][Named extends unknown ? 0 : never]

/** The text of one statement of a batch. */
export type TextOf<Statement> = Statement extends string
  ? Statement
  : Statement extends { readonly text: infer Text extends string }
    ? Text
    : string

type CheckedStatement<Statement> = Statement extends { readonly text: string }
  ? QueryObject<TextOf<Statement>> & QueryChecks<TextOf<Statement>>
  : QueryChecks<TextOf<Statement>>

/** The statements of a batch, each with the parameters that its text needs. */
export type CheckedStatements<Statements> = {
  readonly [Index in keyof Statements]: CheckedStatement<Statements[Index]>
}
