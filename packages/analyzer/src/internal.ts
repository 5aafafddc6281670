// What only our own packages use. It changes freely between releases.
export type * from './editor/api.js'
export { complete } from './editor/complete.js'
export { declarationAt, describeAt } from './editor/describe.js'
export { namesInQuery, namesInSchema } from './editor/names.js'
export { builtInFunction } from './expressions/functions.js'
export { constantString } from './expressions/literals.js'
export { conversionFix } from './fixes.js'
export { LimitExceeded } from './limits.js'
export { parse } from './syntax/parser.js'
export { quoteName } from './syntax/quote.js'
export {
  child,
  children,
  descendants,
  has,
  nameOf,
  required,
  subtrees,
  type Tree,
  tokensOf,
  unwrap,
  walk,
} from './syntax/tree.js'
export { Flow } from './usage/flow.js'
export { elementsOf, mostRepetitions, type PatternElement } from './usage/patterns.js'
export { type PropertyRead, type Reach, reachOf, type Source, surelyHas } from './usage/reach.js'
export { describingProcedures, searchProcedures, unlistedParts } from './usage/reading.js'
