export { type RecordOptions, recordTransport } from './record.js'
export { type ReplayOptions, type ReplayTransport, replayTransport } from './replay.js'
