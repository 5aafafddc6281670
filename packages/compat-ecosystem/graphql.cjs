const { Neo4jGraphQL } = require('@neo4j/graphql')
const { graphql } = require('graphql')
const { report } = require('./harness.cjs')

report('@neo4j/graphql', async ({ driver, label }) => {
  const typeDefs = `
    type Film @node(labels: ["${label}"]) {
      title: String!
      year: Int
      rating: Float
      gross: BigInt
      released: Date
      length: Duration
      opens: Time
      doors: LocalTime
      premiere: LocalDateTime
      shotAt: Point
      sequels: [Film!]! @relationship(type: "SEQUEL", direction: OUT)
    }`
  const schema = await new Neo4jGraphQL({ typeDefs, driver }).getSchema()
  const ask = (source, contextValue = {}) => graphql({ schema, source, contextValue })
  const create = (title) => `mutation { createFilms(input: [{ title: "${title}" }]) { info { nodesCreated } } }`

  const created = await ask(`mutation {
    createFilms(input: [{
      title: "One", year: 1999, rating: 8, gross: "9007199254740993", released: "1999-03-31", length: "PT2H16M",
      opens: "19:30:00+01:00", doors: "19:00:00", premiere: "1999-03-24T20:00:00",
      shotAt: { longitude: 151.2, latitude: -33.9 }, sequels: { create: [{ node: { title: "Two" } }] }
    }]) { info { nodesCreated relationshipsCreated } }
  }`)

  const session = driver.session()
  const tx = session.beginTransaction()
  const inTransaction = await ask(create('Rolled back'), { executionContext: tx })
  await tx.rollback()

  const read = await ask(
    `{
      films(where: { year: { gt: 1990 } }, limit: 5) {
        title year rating gross released length opens doors premiere shotAt { longitude srid } sequels { title }
      }
    }`,
    { executionContext: session },
  )

  const counted = await ask('{ filmsConnection { totalCount } }')

  await session.run(`CREATE CONSTRAINT ${label} FOR (film:${label}) REQUIRE film.title IS UNIQUE`)
  const duplicate = await ask(create('One')).finally(() => session.run(`DROP CONSTRAINT ${label}`))
  await session.close()
  return { created, inTransaction, read, counted, refusal: duplicate.errors.map((error) => error.message) }
})
