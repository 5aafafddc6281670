const { report } = require('./harness.cjs')

report('@langchain/neo4j', async ({ url, username, password, label }) => {
  const { Neo4jChatMessageHistory, Neo4jGraph, Neo4jVectorStore } = await import('@langchain/neo4j')
  const login = { url, username, password }

  // Not by `initialize`, which needs APOC.
  const graph = new Neo4jGraph({ ...login, timeoutMs: 20_000 })
  await graph.verifyConnectivity()
  const rows = await graph.query(
    `CREATE path = (n:${label} {born: 1815})-[:WROTE]->(:${label} {on: date('1843-09-01')}) RETURN n, path`,
  )
  const refusal = await graph.refreshSchema().catch((error) => error.code)
  await graph.close()

  const history = await Neo4jChatMessageHistory.initialize({ ...login, sessionId: label })
  await history.addUserMessage('Hello')
  await history.addAIMessage('Hi')
  const messages = (await history.getMessages()).map(({ content }) => content)
  await history.close()

  const embed = async (text) => [1, text.length / 10, 0.5]
  const embeddings = { embedQuery: embed, embedDocuments: (texts) => Promise.all(texts.map(embed)) }
  const index = { ...login, indexName: label, nodeLabel: `${label}Chunk` }
  const store = await Neo4jVectorStore.fromTexts(['ant', 'a much longer text'], [{ n: 1 }, { n: 2 }], embeddings, index)
  await store.query('CALL db.awaitIndexes()')
  const [nearest] = await store.similaritySearch('bee', 1)
  await store.close()

  return { rows, refusal, messages, nearest: [nearest.pageContent, nearest.metadata] }
})
