// What only our own packages use. It changes freely between releases.
export type * from './editor/api.js'
export { complete } from './editor/complete.js'
export { declarationAt, describeAt } from './editor/describe.js'
export { namesInQuery, namesInSchema } from './editor/names.js'
