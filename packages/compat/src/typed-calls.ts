// The types that `cypherwire types` gives to the drop-in's calls.
import type { CypherError, Named, NeedsParameters, Peek } from '@cypherwire/core/internal'
import type { QueryConfig } from './config.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import type { IfTyped, Queries } from './queries.js'
import type { RecordShape } from './result/record.js'
import type { EagerResult } from './result/transformers.js'
import type { Query } from './statement.js'

declare const unlisted: unique symbol

/** What a call's text is inferred as. For any text that is not listed, a generic one too, that is this whole union. */
export type Key = keyof Queries | typeof unlisted

type EntryOf<Text> = typeof unlisted extends Text ? undefined : Queries[Text & keyof Queries]

/** What a call takes for its parameters. */
type ParametersOf<Entry> = Entry extends { parameters: infer Fields }
  ? object extends Fields
    ? Loose
    : Named<Fields>
  : Loose

/** `Accepted`, unless the query has an error, or needs parameters and is `Given` none. */
type Checked<Entry, Given, Accepted> = Entry extends { error: infer Message }
  ? CypherError<Message>
  : Entry extends { parameters: infer Fields }
    ? [Given, object] extends [undefined, Fields]
      ? Accepted
      : Given extends undefined
        ? NeedsParameters<keyof Fields>
        : Accepted
    : Accepted

/**
 * A call's first argument. `Text` is inferred from a string, `Carried` from `{ text }`, and `Given` from the parameters.
 * Each call has one signature, so that the compiler reports the mistake itself, and not that no overload matches.
 */
export type TypedQuery<Text, Carried, Given, Mapping> = IfTyped<
  | (EntryOf<Carried> extends undefined
      ? Checked<EntryOf<Text>, Given, Query>
      : Checked<
          EntryOf<Carried>,
          Given,
          { text: string; parameters?: Mapped<EntryOf<Carried>, Mapping>; parameterRules?: Rules }
        >)
  | Peek<Text>
  | Peek<Carried, { text: Carried; parameters?: Given; parameterRules?: Mapping }>,
  Query
>

/** Rules convert the parameters, which then need not have the query's types. */
type Mapped<Entry, Mapping> = Mapping extends undefined ? ParametersOf<Entry> : Loose

export type TypedParameters<Text, Given, Mapping> = IfTyped<
  EntryOf<Text> extends undefined ? Loose : Mapped<EntryOf<Text>, Mapping> | Peek<Given>,
  Loose
>

export type TypedRules<Mapping> = IfTyped<Rules | Peek<Mapping>, Rules>

/** `Routing` is inferred from the config, so that only one that surely says READ is refused for a write. */
export type TypedConfig<T, Text, Carried, Transformer, Routing> = IfTyped<
  | ([CalledEntry<Text, Carried>, Routing] extends [{ writes: true }, 'READ']
      ? Omit<QueryConfig<T>, 'routing'> & { routing?: CypherError<'The query writes, and is routed to a reader.'> }
      : QueryConfig<T>)
  | Peek<Transformer, { resultTransformer?: Transformer }>
  | Peek<Routing, { routing?: Routing }>,
  QueryConfig<T>
>

type CalledEntry<Text, Carried> = EntryOf<Text> extends undefined ? EntryOf<Carried> : EntryOf<Text>

/** The columns of a query, or `Otherwise` where its text has no types. */
export type RowOf<Text, Carried, Otherwise> = IfTyped<
  CalledEntry<Text, Carried> extends { row: infer Row extends RecordShape } ? Row : Otherwise,
  Otherwise
>

/** What `executeQuery` gives: the query's own records, unless it has no types or a transformer makes them a `T`. */
export type EagerOf<Text, Carried, Transformer, T> = IfTyped<
  CalledEntry<Text, Carried> extends { row: infer Row extends RecordShape }
    ? Transformer extends undefined
      ? EagerResult<Row>
      : T
    : T,
  T
>

// These are tables so that within a generic function the text finds the index signature.
type Rows = { [Text in keyof Queries]: RowOf<Text, Key, RecordShape> } & { [text: string]: RecordShape }
type Texts = { [Text in keyof Queries]: Checked<Queries[Text], object, string> } & { [text: string]: string }
type Rest = {
  [Text in keyof Queries]: unknown extends ParametersOf<Queries[Text]>
    ? [parameters?: Loose]
    : [parameters: ParametersOf<Queries[Text]>]
} & { [text: string]: [parameters?: Loose] }

/** The columns of a query's records. */
export type QueryRow<Text extends string> = Rows[Text]

/** The text and the parameters of a query, for a function of the program's own that is to keep their types. */
export type QueryArguments<Text extends string> = [text: Texts[Text] | Peek<Text>, ...Rest[Text]]
