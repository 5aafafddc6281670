import { neo4jForTests } from '@cypherwire/testing'

export default {
  plugins: [neo4jForTests({ seed: 'seed.cypher', servers: 1 })],
  // As in a user's project, where the packages are installed and not linked.
  test: { include: ['*.spec.js'], maxWorkers: 2, server: { deps: { external: [/\/dist\//] } } },
}
