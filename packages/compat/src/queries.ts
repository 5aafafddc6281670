/** The program's queries, by their text. It is empty here, and the file that `cypherwire types` writes adds to it. */
// biome-ignore lint/suspicious/noEmptyInterface: only an interface can be filled by declaration merging
export interface Queries {}

/** Without generated types, every signature is that of neo4j-driver, even in generic code. */
export type IfTyped<Typed, Plain> = [keyof Queries] extends [never] ? Plain : Typed
