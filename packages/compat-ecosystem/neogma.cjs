const { ModelFactory, Neogma, neo4jDriver } = require('neogma')
const { report } = require('./harness.cjs')

report('neogma', async ({ driver, url, username, password, label }) => {
  const neogma = new Neogma({ url, username, password })
  try {
    await neogma.verifyConnectivity()
    const People = ModelFactory(
      {
        label,
        primaryKeyField: 'name',
        schema: { name: { type: 'string', required: true }, age: { type: 'number' } },
        relationships: { Knows: { model: 'self', direction: 'out', name: 'KNOWS' } },
      },
      neogma,
    )

    const ada = await People.createOne({ name: 'Ada', age: 36 })
    await People.createMany([{ name: 'Alan', age: 41 }, { name: 'Grace' }])
    const [, related] = await ada.relateTo({ alias: 'Knows', where: { name: 'Alan' } })
    ada.age = 37
    await ada.save()

    const failure = await neogma
      .getTransaction(null, async (session) => {
        await People.createOne({ name: 'Rolled back' }, { session })
        throw new Error('changed my mind')
      })
      .catch((error) => error.message)
    const deleted = await neogma.getTransaction(null, (session) => People.delete({ where: { name: 'Grace' }, session }))

    const people = await People.findMany({ order: [['name', 'ASC']], limit: 10 })
    const known = await ada.findRelationships({ alias: 'Knows' })
    const { records } = await neogma.queryRunner.run('RETURN $day', { day: new neo4jDriver.types.Date(2020, 1, 2) })
    return {
      ownDriverIsOurs: neogma.driver instanceof driver.constructor,
      related,
      failure,
      deleted,
      people: people.map((person) => person.getDataValues()),
      known: known.map(({ target }) => target.name),
      day: String(records[0].get(0)),
    }
  } finally {
    await neogma.driver.close()
  }
})
