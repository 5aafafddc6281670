export { type ArcadeDBOptions, type ArcadeDBServer, startArcadeDB } from './start.js'
