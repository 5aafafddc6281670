const Neode = require('neode')
const { report } = require('./harness.cjs')

report('neode', async ({ url, username, password, label }) => {
  const neode = new Neode(url, username, password)
  try {
    neode.model(label, {
      name: { type: 'string', primary: true },
      age: 'int',
      joined: 'datetime',
      home: 'point',
      knows: { type: 'relationships', relationship: 'KNOWS', direction: 'out', target: label, eager: true },
    })
    const ada = await neode.create(label, { name: 'Ada', age: 36, joined: new Date(0), home: { x: 1, y: 2 } })
    await ada.relateTo(await neode.merge(label, { name: 'Alan' }), 'knows')
    await ada.update({ name: 'Ada', age: 37 })

    const failure = await neode
      .batch([`CREATE (:${label} {name: 'Rolled back'})`, 'RETURN 1 / 0'])
      .catch((error) => error)
    await neode.batch([{ query: `CREATE (:${label} {name: $name})`, params: { name: 'Grace' } }])

    const found = await neode.first(label, 'name', 'Ada')
    const { age, home } = await found.toJson()
    return {
      names: (await neode.all(label, {}, { name: 'ASC' }, 10)).map((person) => person.get('name')),
      ada: { age, home, joined: found.get('joined').toStandardDate().getTime() },
      knows: found.get('knows').map((link) => link.otherNode().get('name')),
      failure: failure.errors[0].error.code,
    }
  } finally {
    neode.close()
  }
})
