export { analyze } from './analyze.js'
export type * from './api.js'
