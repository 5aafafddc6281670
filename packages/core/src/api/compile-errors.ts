import type { SentAs } from '../values/sent-as.js'

// Types whose job is to make the compiler's errors say what is wrong with a call.

/** No string is one of these, so the compiler shows the message at the query. */
export interface CypherError<Message> {
  readonly cypherError: Message
}

/** Likewise, for a query that is called without its parameters. */
export interface NeedsParameters<Names> {
  readonly needsParameters: Names
}

declare const nameOfParameter: unique symbol

/** In effect `Type`. The compiler prints a union by its alias, and so names the parameter in its error. */
type Parameter<Name, Type> = Type | { readonly [nameOfParameter]: Name }

/** The same object, with its keys at every depth named in errors. */
export type Named<Fields> = { [Key in keyof Fields]: Parameter<Key, NamedWithin<Fields[Key]>> }

// Only the type of a map has an implicit index signature: that of a class does not.
export type NamedWithin<Type> = Type extends readonly (infer Element)[]
  ? readonly NamedWithin<Element>[]
  : Type extends Record<string, unknown>
    ? Type extends SentAs<unknown>
      ? Type
      : Named<Type>
    : Type

/** Holds no value, but the compiler still infers `Variable` by matching the argument with `Pattern`. */
export type Peek<Variable, Pattern = Variable> = [Variable] extends [CypherError<never>] ? Pattern & string : never

/** Makes the compiler pass over an overload in silence, as it does one that takes another number of arguments. */
export type TooManyArguments = [never, never, never, never]
