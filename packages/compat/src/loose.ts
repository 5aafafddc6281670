/** Programs typed against neo4j-driver use values and parameters unchecked, and would not compile with `unknown`. */
// biome-ignore lint/suspicious/noExplicitAny: see above
export type Loose = any

export interface LooseMap {
  [key: string]: Loose
}
