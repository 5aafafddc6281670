export type * from './value.js'
