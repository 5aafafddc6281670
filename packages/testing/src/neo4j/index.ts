export type { Neo4jOptions, Neo4jServer } from './api.js'
export { startNeo4j } from './start.js'
