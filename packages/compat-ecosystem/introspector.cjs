const { toGenericStruct } = require('@neo4j/introspector')
const { report } = require('./harness.cjs')

report('@neo4j/introspector', async ({ driver, label }) => {
  await driver.executeQuery(
    `CREATE (:${label} {name: 'a', born: 1})-[:${label} {since: date()}]->(:${label} {name: 'b'})`,
  )
  const { nodes, relationships } = await toGenericStruct(() => driver.session({ defaultAccessMode: 'READ' }))
  const ours = (entries) => Object.entries(entries).find(([key]) => key.includes(label))[1]
  return { node: ours(nodes), relationship: ours(relationships) }
})
