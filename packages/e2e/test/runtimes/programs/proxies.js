import assert from 'node:assert/strict'
import { ref } from '@vue/reactivity'
import { connect, cypher, DateTime, Duration, Node, Point, stringify } from 'cypherwire'

const wrappers = {
  vue: (value) => ref(value).value,
  plain: (value) => new Proxy(value, {}),
  binding: (value) =>
    new Proxy(value, {
      get: (target, key, proxy) => (typeof target[key] === 'function' ? target[key].bind(proxy) : target[key]),
    }),
}

for (const { url, options } of JSON.parse(process.env.INPUTS)) {
  for (const wrap of Object.values(wrappers)) {
    const db = wrap(connect(url, wrap(options)))
    db.on('query', () => {})
    assert.equal(await wrap(db.read(wrap(cypher`RETURN ${1} + ${wrap(cypher`${2}`)}`))).value(), 3)
    assert.deepEqual(await wrap(db.read('RETURN 1 AS n')), [{ n: 1 }])
    for await (const row of wrap(db.read('RETURN 1 AS n'))) assert.deepEqual(row, { n: 1 })
    for await (const n of wrappers.vue(db.read('RETURN 1').values()[Symbol.asyncIterator]())) assert.equal(n, 1)
    assert.equal(await db.write(async (tx) => wrap(tx).signal && wrap(tx).read('RETURN 4').value()), 4)

    const session = wrap(db.session())
    const tx = wrap(session.begin())
    const node = wrap(await tx.run('CREATE (n {at: datetime($at)}) RETURN n', { at: '2020-01-02T03:04:05Z' }).value())
    assert.equal(tx.state, 'open')
    await tx.rollback()
    await session.close()
    assert.ok(node instanceof Node && wrap(node.properties.at) instanceof DateTime)
    assert.match(stringify(node), /"at":"2020-01-02T03:04:05Z"/)

    for (const value of [node.properties.at, Duration.parse('P1DT2S'), new Point(7203, 1, 2)]) {
      assert.equal(stringify(await db.read('RETURN $value', wrap({ value: wrap(value) })).value()), stringify(value))
    }
    assert.equal(wrap(await db.run('RETRUN').catch((error) => error)).name, 'ClientError')
    assert.equal(db.metrics().queries.failed, 1)
    await db.close()
  }
}
console.log('passed')
