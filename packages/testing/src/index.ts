export * from './bolt-server/index.js'
export * from './neo4j/index.js'
export * from './proxy/index.js'
export * from './scripted/index.js'
