import type { Float } from './float.js'

/**
 * An object or a list whose floats are marked, so that the server gets it as `Sent`. The member is protected because a
 * spread then drops it from the type, as it drops the mark at run time.
 */
declare class Marked<Sent> {
  protected readonly handedOutByTheDriver: number & { readonly sent: Sent }
}

/** What the driver handed out, and the server will get as `Sent`. A copy of it is not one. */
export interface SentAs<Sent> extends Marked<Sent> {}

// An interface keeps what it is intersected with from passing as a `Row` or a `Record`, unless it is also a namespace.
// The member above is a number for the same reason.
export declare namespace SentAs {
  const isAlsoANamespace: never
}

type AsFloats<Type> = Type extends number ? Float : Type

/** An object whose numbers under `Keys` are sent as floats, even when they are whole. */
export type WithFloats<Fields, Keys extends keyof Fields> = Fields &
  SentAs<{ [Key in keyof Fields]: Key extends Keys ? AsFloats<Fields[Key]> : Fields[Key] }>

/** A list whose numbers are sent as floats, even when they are whole. */
export type FloatList<Element = number> = Element[] & SentAs<readonly AsFloats<Element>[]>
