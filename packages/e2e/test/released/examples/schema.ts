import { connect } from 'cypherwire'
import { schemaOf } from 'cypherwire/schema'

const db = connect()
const schema = schemaOf(db)

await schema.indexes.create({ type: 'fulltext', name: 'recipe_text', label: 'Recipe', properties: ['title'] })
const { created } = await schema.getOrCreate({
  label: 'Recipe',
  key: { slug: 'dal' },
  properties: { title: 'Red lentil dal' },
})
await schema.waitForIndexes(['recipe_text'])

for (const { entity, score } of await schema.searchText('recipe_text', 'lentil')) {
  console.log(entity.properties.title, score, created ? '(new)' : '')
}

await db.write('MATCH (r:Recipe) DELETE r')
await schema.indexes.drop('recipe_text')
await schema.constraints.drop({ label: 'Recipe', properties: ['slug'] })
await db.close()
