export { dump } from './dump.js'
export type { DumpResult } from './graph.js'
export type { CopyOptions, DumpOptions, DumpProgress, RestoreOptions } from './options.js'
export { copy, restore } from './restore.js'
