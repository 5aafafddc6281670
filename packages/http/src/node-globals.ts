// In the build for Node these take the place of the globals, also inside undici. A user's tests may replace the timers
// with a clock that stands still, and Jest's jsdom environment lacks the rest.
export { TextDecoder, TextEncoder } from 'node:util'
export { clearImmediate, clearTimeout, queueMicrotask, setImmediate, setTimeout } from './client/real-timers.js'
