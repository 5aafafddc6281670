const { Connection, greaterThan, node, relation } = require('cypher-query-builder')
const { report } = require('./harness.cjs')

report('cypher-query-builder', async ({ url, username, password, label }) => {
  const db = new Connection(url, { username, password })
  try {
    await db
      .create([node('a', label, { name: 'Ada', age: 36 }), relation('out', 'r', 'KNOWS'), node('b', label, { age: 7 })])
      .run()
    const adults = await db
      .matchNode('n', label)
      .where({ 'n.age': greaterThan(17) })
      .return('n')
      .run()
    const streamed = []
    const ages = db.matchNode('n', label).return({ 'n.age': 'age' }).orderBy('age')
    await ages.stream().forEach((row) => void streamed.push(row))
    return {
      adults: adults.map(({ n }) => n.properties),
      streamed,
      large: await db.raw('RETURN 9007199254740993 AS n').first(),
      failure: await db
        .raw('RETURN 1 / 0')
        .run()
        .catch((error) => error.code),
    }
  } finally {
    await db.close()
  }
})
