import type { SentAs } from '../values/sent-as.js'
import type { Value, ValueMap } from '../values/value.js'
import type { CypherError, Named, NamedWithin, NeedsParameters, Peek, TooManyArguments } from './compile-errors.js'

/**
 * The program's queries, by their text or their name. It is empty here, and the file that `cypherwire types` writes
 * adds to it:
 *
 * ```text
 * 'RETURN $n + 1 AS next': { parameters: { n: number }; row: { next: number }; columns: ['next'] }
 * 'RETURN nxet': { error: "Unknown variable 'nxet'" }
 * ```
 *
 * An entry may also have `lean`, the row under that option; `storesFloats`; and, for a named template, `values`.
 * Programs commit these entries, so their form may only grow.
 */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be filled by declaration merging
export interface Queries {}

/** Without generated types, every signature comes down to its plain form, even in generic code. */
export type IfTyped<Typed, Plain> = [keyof Queries] extends [never] ? Plain : Typed

/** The keys of a `Map` cannot be checked. If the query stores floats, any number in it might be one of them. */
type ParametersOf<Fields> = Named<Fields> | ReadonlyMap<string, unknown>
type ParametersWithFloats<Fields> =
  Named<Fields> | SentAs<Fields> | ReadonlyMap<string, Exclude<Fields[keyof Fields], number | bigint>>

/** A query without types. The `unknown` fields are intersected with an argument's type, and so ask for nothing. */
interface PlainCall {
  text: string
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
  text: string
  typed: true
  row: Entry['row']
  leanRow: LeanRow<Entry>
  columns: InOrder<Entry['row'], Entry['columns']>
  leanColumns: InOrder<LeanRow<Entry>, Entry['columns']>
}

interface CallWithParameters<Entry extends TypedEntry> extends TypedCall<Entry> {
  parameters: Entry extends { storesFloats: true }
    ? ParametersWithFloats<Entry['parameters']>
    : ParametersOf<Entry['parameters']>
  ifRequired: unknown
  ifOptional: never
  object: { readonly parameters: object } | NeedsParameters<keyof Entry['parameters']>
}

interface CallWithoutParameters<Entry extends TypedEntry> extends TypedCall<Entry> {
  parameters: object | undefined
  ifRequired: never
  ifOptional: unknown
  object: unknown
}

type LeanRow<Entry extends TypedEntry> = Entry extends { lean: infer Row } ? Row : Entry['row']

type InOrder<Row, Names> = { [Index in keyof Names]: Row[Names[Index] & keyof Row] }

/** A template carries its parameters, which the tag has checked. */
type CallOf<Entry> = Entry extends TypedEntry
  ? object extends Entry['parameters']
    ? CallWithoutParameters<Entry>
    : Entry extends { values: unknown }
      ? CallWithoutParameters<Entry>
      : CallWithParameters<Entry>
  : Entry extends { error: infer Message }
    ? Omit<PlainCall, 'text' | 'object'> & Record<'text' | 'object', CypherError<Message>>
    : PlainCall

/**
 * What a call takes and gives, by its text. This is a table and not a conditional type because a generic text, as in
 * `<Text extends string>(text: Text) => db.read(text)`, finds the index signature, and would leave a condition open.
 */
type Calls = { [Text in keyof Queries]: CallOf<Queries[Text]> } & { [text: string]: PlainCall }

/** A table of one field of each entry, with `Plain` for a query that lacks it. */
type Field<Name extends string, Plain> = {
  [Key in keyof Queries]: Queries[Key] extends Record<Name, infer Type> ? Type : Plain
} & { [key: string]: Plain }

/** The row of a query, by its name or its text: `QueryRow<'listMovies'>`. It is `Row` for a query without types. */
export type QueryRow<Key extends string> = Field<'row', ValueMap>[Key]

/** The parameters of a query. Those of a named template are its values, by the names that they have in the source. */
export type QueryParameters<Key extends string> = Field<'parameters', object>[Key]

/** The text and the parameters of a query, for a function of the program's own that is to keep their types. */
export type QueryArguments<Text extends string> = [text: Calls[Text]['text'] & Text, ...ParametersAlone[Text]]

type ParametersAlone = {
  [Text in keyof Queries]: undefined extends Calls[Text]['parameters']
    ? [parameters?: object | undefined]
    : [parameters: Calls[Text]['parameters']]
} & { [text: string]: [parameters?: object | undefined] }

/** One of the rows that `bulkWrite` sends as `$rows`. */
export type BulkRow<Text extends string> = BulkRows[Text]

type BulkRows = {
  [Text in keyof Queries]: Queries[Text] extends { parameters: { rows: infer Rows } } ? ElementOf<Rows> : unknown
} & { [text: string]: unknown }

type ElementOf<List> = [Extract<List, readonly unknown[]>] extends [never]
  ? unknown
  : NamedWithin<Extract<List, readonly unknown[]>[number]>

/** What the `${…}` of a named template must hold. */
export type TemplateValues<Name extends string> = Field<'values', unknown[]>[Name] extends infer Values extends
  unknown[]
  ? Values
  : unknown[]

/** The text of a query. One in which `cypherwire types` found an error is refused. */
export type QueryText<Text extends string> = IfTyped<Calls[Text]['text'] | Peek<Text>, Text>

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

/** Any string. Unlike `string`, it leaves a literal beside it in a union, from which the compiler can infer. */
export type AnyText = string & NonNullable<unknown>

/** `{ text, parameters }`, with the parameters that the text needs, or a named template. */
export type QueryObject<Text extends string> = IfTyped<
  { readonly text: Text | AnyText; readonly parameters?: Calls[Text]['parameters'] },
  { readonly text: Text | AnyText; readonly parameters?: object | undefined }
>

/** What else a query object must be: free of errors, and with parameters if its text needs any. */
export type QueryChecks<Text extends string> = IfTyped<Calls[Text]['object'], unknown>

// When several overloads refuse an argument, the compiler reports "No overload matches this call", mostly with the
// reasons of the wrong ones. So each overload peeks for a listed query in a form that is not its own, and if it finds
// one, asks for too many arguments.

type Carrying<Text extends string> = { readonly text: Text | AnyText }

export type PeekInObject<Text extends string> = Peek<Text, Carrying<Text>>

export type IfListed<Key, Listed, Other> = IfTyped<
  string extends Key ? Other : [Key] extends [keyof Queries] ? Listed : Other,
  Other
>

/** The remaining arguments of an overload that is not meant for the query `Key`. */
export type UnlessListed<Key, Rest> = IfListed<Key, TooManyArguments, Rest>

/** The overload for query objects also reports a text that comes without its parameters, and names them. */
export type ObjectOrBareText<Bare extends string, Expected> = IfListed<
  Bare,
  NeedsParameters<keyof QueryParameters<Bare>> | Peek<Bare>,
  Expected
>

export type AfterObject<Bare extends string, Options> = IfListed<
  Bare,
  undefined extends Calls[Bare]['parameters'] ? TooManyArguments : [],
  [options?: Options]
>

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

/** `NoInfer`, which TypeScript has only since 5.4. */
export type NotInferred<Type> = [Type][Type extends unknown ? 0 : never]

/** A column as the caller names it. The context may imply its type only where the query's own is not known. */
export type ColumnAs<Named, Known> = Value extends Known ? Named : NotInferred<Named>

/** The text or the name of one statement of a batch. */
export type TextOf<Statement> = Statement extends string
  ? Statement
  : Statement extends Carrying<infer Text>
    ? Text
    : string

type CheckedStatement<Statement> = Statement extends { readonly text: string }
  ? QueryObject<TextOf<Statement>> & QueryChecks<TextOf<Statement>>
  : QueryChecks<TextOf<Statement>>

/** The statements of a batch, each with the parameters that its text needs. */
export type CheckedStatements<Statements> = {
  readonly [Index in keyof Statements]: CheckedStatement<Statements[Index]>
}
