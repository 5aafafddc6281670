import { type GuardedGraph, guard } from '@cypherwire/guard'
import { startProxy } from '@cypherwire/testing'
import { ClientError, ConnectionError, connect } from 'cypherwire'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { eventually } from '../support/eventually.js'
import { boltTargets, open, primary, primaryTargets, targetOf } from '../support/servers.js'

const bolt = targetOf(primary, 'bolt')
const hide = ['Vault', 'PAID', 'User.pin', 'KNOWS.note']

const script = `CREATE (ada:User:Admin {name: 'Ada', pin: 1234}), (bo:User {name: 'Bo', pin: 99}), (door:Door {name: 'Front', pin: 7, key: 'REPEATED'}),
  (ada)-[:KNOWS {since: 2020, note: 'secret'}]->(bo), (bo)-[:PAID {amount: 5}]->(ada), (ada)-[:OPENS]->(door),
  (ada)-[:OPENS {code: 'secret'}]->(:Vault {name: 'secret', pin: 0}),
  (:CypherwireOnce {key: 'secret'}), (:__Neo4jMigration {version: 'BASELINE'})-[:MIGRATED_TO {by: 'secret'}]->(:__Neo4jMigration {version: '1'})`

for (const { url, options, server } of boltTargets) {
  const db = connect(url, options)
  const isPrimary = server === primary
  beforeAll(async () => {
    await db.batch(['MATCH (n) DETACH DELETE n', script])
    if (!isPrimary) return
    await db.run('CREATE FULLTEXT INDEX userNames FOR (n:User) ON EACH [n.name]')
    await db.run('CREATE FULLTEXT INDEX userPins FOR (n:User) ON EACH [n.name, n.pin]')
    await db.run('CALL db.awaitIndexes()')
  })
  afterAll(async () => {
    await db.write('MATCH (n) DETACH DELETE n')
    for (const name of isPrimary ? ['userNames', 'userPins'] : []) await db.run(`DROP INDEX ${name}`)
    await db.close()
  })
}

const codeOf = (answer) => answer.problems?.[0].code

test.each([...primaryTargets, ...boltTargets.slice(1)])('it answers, refuses and hides over $name', async (target) => {
  const graph = await guard(open(target), { hide })
  expect(graph.missingChecks).toEqual([])
  const text =
    '```cypher\nMATCH p = (u:User {name: $name})-[:KNOWS]->(:User) RETURN u, p, date("2020-02-29") AS day, 9007199254740993 AS big;\n```'
  const answer = await graph.run(text, { name: 'Ada', timeout: 1 })
  expect(answer).toMatchObject({ ok: true, columns: ['u', 'p', 'day', 'big'], truncated: false })
  expect(answer.rows).toMatchObject([
    { p: { relationships: [{ properties: { since: 2020 } }] }, day: '2020-02-29', big: '9007199254740993' },
  ])
  expect(answer.rows[0].u.properties).toEqual({ name: 'Ada' })
  expect(JSON.stringify(answer)).not.toMatch(/pin|note/)

  expect(await graph.run('Try:\n```\nMATCH (u:User)\n  RETURN u.nam\n```')).toEqual({
    ok: false,
    problems: [
      {
        code: 'unknown-property',
        message: '"User" has no property "nam".',
        hint: 'Did you mean name? The properties are: name.',
        at: { line: 4, column: 12, text: 'nam' },
      },
    ],
  })
  expect(await graph.run('UNWIND range(1, 500) AS i RETURN i')).toMatchObject({
    rows: { length: 100 },
    truncated: [expect.stringContaining('more rows than these 100')],
  })
  expect(
    codeOf(
      await (await guard(open(target), { maxEstimate: 3 })).run(
        'MATCH (a:User), (b:User), (c:User) RETURN max(a.name + b.name + c.name)',
      ),
    ),
  ).toBe('too-costly')
})

test.each(boltTargets)('no condition fails on a hidden node over $name', async (target) => {
  const graph = await guard(open(target), { hide: ['Vault'] })
  const rowsOf = async (text) => {
    const answer = await graph.run(text, { zero: 0 })
    return answer.rows ?? codeOf(answer)
  }
  const [match, rows] = ['MATCH (:Admin)-[:OPENS]->(d:Door)', [{ x: 7 }]]
  // A server that would report the failure has the query refused.
  expect([rows, 'too-broad']).toContainEqual(await rowsOf(`${match} WHERE 7 / d.pin = 1 RETURN d.pin AS x`))
  expect([[], 'too-broad']).toContainEqual(
    await rowsOf(`${match} WITH * WHERE d.pin = 0 AND d.pin / $zero = 1 RETURN 1`),
  )
  for (const text of [
    `${match} WITH *, 7 / d.pin = 1 AS passes WHERE passes`,
    `${match} WHERE d.pin > 0 AND d.name IN ['Front'] WITH d, count(*) AS n WHERE n % 2 = 1`,
    "MATCH (d:Door {name: 'Front'}) WHERE 7 / d.pin = 1",
  ])
    expect(await rowsOf(`${text} RETURN d.pin AS x`)).toEqual(rows)
})

describe('with things hidden', () => {
  const db = connect(bolt.url, bolt.options)
  let graph: GuardedGraph
  beforeAll(async () => {
    graph = await guard(db, { hide })
  })
  afterAll(() => db.close())

  test('the description has arrows, types and indexes, and nothing hidden', async () => {
    const text = await graph.describe()
    expect(text.split('\n')).toEqual(
      expect.arrayContaining([
        '(:Admin:User {name: STRING})',
        '(:Door {key: STRING, name: STRING, pin: INTEGER})',
        '(:User {name: STRING})',
        '(:Admin|User)-[:KNOWS {since: INTEGER}]->(:User)',
        '(:Admin|User)-[:OPENS]->(:Door)',
        'FULLTEXT :User(name): CALL db.index.fulltext.queryNodes("userNames", text)',
      ]),
    )
    expect(text).not.toMatch(/Vault|PAID|note|userPins|Cypherwire|Migration|MIGRATED/)
  })

  test.each([
    ['MATCH (n:Vault) RETURN n', 'Vault', 'Xqzlt'],
    ['MATCH (:User)-[r:PAID]->(:User) RETURN r', 'PAID', 'XQZD'],
    ['MATCH (:User)-[r:KNOWS]->(:User) RETURN r.note', 'note', 'xqze'],
    ["CALL db.index.fulltext.queryNodes('userPins', '1234')", 'userPins', 'userXqzt'],
  ])('%s is refused as a name that does not exist is', async (text, hidden, absent) => {
    const [first, second] = [await graph.run(text), await graph.run(text.replace(hidden, absent))]
    expect(first.ok).toBe(false)
    expect(JSON.stringify(first).replaceAll(hidden, absent)).toBe(JSON.stringify(second))
  })

  test.each([
    ['MATCH (n) RETURN count(n)', 'Give n a label'],
    ['MATCH (u:User) RETURN COUNT { (u)-[:OPENS]->() }', 'Give this node a label'],
    ['MATCH (:User)-[r]->(:User) RETURN count(r)', 'Give r a type'],
    ['MATCH (a:User)-[:OPENS*2]-(b:User) RETURN b', 'repeat a labelled one'],
    ['MATCH p = shortestPath((:Admin)-[:OPENS*]-(:Door)) RETURN p', 'ANY SHORTEST'],
    ['MATCH (u:User) RETURN u["p" + "in"]', 'Name each property'],
    ['MATCH (u:User) UNWIND [[{k: [u]}]] AS l RETURN keys(head(l).k[0])', 'Name each property'],
    ['MATCH (u:User) WITH u {u} AS m RETURN keys(properties(m).u)', 'Name each property'],
    ["CALL db.index.fulltext.queryNodes('userNames', 'bo') YIELD node AS score RETURN keys(score)", 'Name each'],
    ['MATCH (u:Admin) RETURN keys(u), u {.*}', 'Name each property'],
    ['MATCH (u:User) OPTIONAL MATCH (u:Door) RETURN [u, 1][0].pin', 'Give u a label that has it'],
    // The server would test these before the labels, and a failure would tell of a hidden value.
    ['MATCH (:User)-[r:KNOWS]->(:User) WHERE COUNT { RETURN 1 / r.since } > 0 RETURN 1', 'Compute it after'],
    [
      'MATCH (:User)-[r:KNOWS*0..1]->(:User) WITH * WHERE all(x IN r WHERE 1 / x.since > 0) RETURN 1',
      'Compute it after',
    ],
    ['MATCH ANY SHORTEST (:User)-[:OPENS]->(d:Door WHERE 1 / (d.pin - 99) > 0) RETURN 1', 'Compute it after'],
    [
      'WITH [1, {}][0] AS bad MATCH (u:User) WHERE EXISTS { (u) WHERE u.name < "s" AND bad.x = 1 } RETURN 1',
      'Compute it after',
    ],
    ['CALL db.labels()', 'You can use'],
  ])('%s is refused with: %s', async (text, hint) => {
    expect((await graph.run(text)).problems[0].hint).toContain(hint)
  })

  test.each([
    [
      'MATCH (u:User) WHERE COUNT { (u)-[r:KNOWS]->(:User {name: "Bo"}) WHERE r.since IN [2020] } = 1 RETURN u.name AS x',
      'Ada',
    ],
    ['MATCH (u:User) WHERE NOT (u)-[:OPENS]->(:Door) AND toLower(u.name) <> "" RETURN u.name AS x', 'Bo'],
    [
      'MATCH p = (a:User) ((:User)-[r:KNOWS WHERE r.since > 0]->(:User)){1,2} (:User) WHERE length(p) = 1 AND size(a.name) = 3 RETURN a.name AS x',
      'Ada',
    ],
    [
      'MATCH (u:User)-[r:KNOWS*1]->(:User) WITH *, all(x IN r WHERE x.since % 2 = 0) AS passes WHERE passes RETURN u.name AS x',
      'Ada',
    ],
    ['MATCH (d:Door) RETURN d.pin + size(keys(d)) AS x', 10],
    ['MATCH (:Admin) ((:User)-[:KNOWS]->(:User)){1,3} (u:User) RETURN u.name AS x', 'Bo'],
    ["CALL db.index.fulltext.queryNodes('userNames', 'bo') YIELD node RETURN node.name AS x", 'Bo'],
    [
      "CALL db.index.fulltext.queryNodes('userNames', 'bo') YIELD node, score WHERE ceil(score) > 0 RETURN toUpper(node.name) AS x",
      'BO',
    ],
    ['MATCH (u:Admin) WITH collect(u) AS all UNWIND all AS one RETURN toUpper(one.name) AS x', 'ADA'],
    // What the hints advise.
    ['MATCH (:Admin)-[r:OPENS|KNOWS]->(n:Door|User) RETURN count(n) AS x', 2],
    [
      'MATCH p = ANY SHORTEST (:User {name: "Bo"}) ((:User|Door)-[:KNOWS|OPENS]-(:User|Door))+ (:Door) RETURN length(p) AS x',
      2,
    ],
  ])('%s is answered', async (text, x) => {
    expect(await graph.run(text)).toMatchObject({ rows: [{ x }] })
  })

  test('a failure in mid-run quotes no value', async () => {
    expect((await graph.run('MATCH (u:User) RETURN date(u.name)')).problems[0].message).toBe(
      'The query failed while it ran: SyntaxError.',
    )
  })

  test.each([
    ['User:Vault', 'MATCH (u:User) RETURN u'],
    ['User:Vault', 'MATCH (u:User) RETURN u.name'],
    ['User:Vault', 'MATCH (u:User) RETURN date(u.name)'],
    ['User:Vault', "CALL db.index.fulltext.queryNodes('userNames', 'late') YIELD score RETURN count(*)"],
    ['User:Door', 'MATCH (d:Door) RETURN d.pin'],
  ])('a :%s that is made later is not read by %s', async (labels, text) => {
    await db.write(`CREATE (:${labels} {name: 'late', pin: 1})`)
    onTestFinished(async () => void (await db.write("MATCH (n {name: 'late'}) DELETE n")))
    expect((await graph.run(text)).problems).toMatchObject([{ message: expect.stringContaining('graph has changed') }])
    expect((await graph.run('MATCH (d:Door) RETURN d.name')).ok).toBe(true)
  })

  test.each([
    [{ hide: ['Admin'] }, 'Admin cannot be hidden, since some of its nodes also have a visible label: User'],
    [{ hide: ['vault'] }, 'Did you mean Vault?'],
    [{ hide: ['User.pinn'] }, 'Did you mean pin?'],
    [{ hide: ['note'] }, 'without its label or type: KNOWS.note'],
    [{ hide: ['Vault, PAID'] }, 'Each entry of hide is one'],
    [{ hide: 'Vault' }, 'hide must be a list of names'],
    [{ hidden: ['Vault'] }, "Unknown option 'hidden'"],
    [{ maxRows: 0 }, 'maxRows must be a whole number'],
  ])('%j is an error', async (options, message) => {
    await expect(guard(db, options)).rejects.toThrow(message)
  })
})

describe('with no options', () => {
  const db = connect(bolt.url, bolt.options)
  let graph: GuardedGraph
  beforeAll(async () => {
    graph = await guard(db)
  })
  afterAll(() => db.close())

  test("the driver's own nodes are left out, and cause no refusal", async () => {
    expect((await graph.run('MATCH (n) RETURN n')).rows).toHaveLength(4)
    expect((await graph.run('MATCH (n) RETURN collect(n) AS all')).rows[0].all).toHaveLength(4)
    for (const text of [
      'MATCH p = ()-[r]->() RETURN p',
      'MATCH ()-[r]->() RETURN r',
      'CALL db.labels()',
      'MATCH (n) RETURN labels(n), count(*)',
    ]) {
      expect(JSON.stringify((await graph.run(text)).rows)).toMatch(
        /^(?!.*(Cypherwire|Migration|MIGRATED)).*(User|KNOWS)/,
      )
    }
  })

  test.each([
    'MATCH (n) RETURN properties(n)',
    'MATCH (n) RETURN n.key',
    'MATCH (n:$("CypherwireOnce")) RETURN [k IN keys(n) | n[k]]',
    'MATCH (n)-[:KNOWS*0..1]-(n) RETURN n {.*}',
    'MATCH ()-[r]->() RETURN r {.*}',
  ])("%s does not give the driver's own values", async (text) => {
    expect((await graph.run(text)).problems).toMatchObject([
      { code: 'too-broad', hint: expect.stringMatching(/^Give/) },
    ])
  })

  test.each([
    ['MATCH (n) WHERE n.name = "Bo" RETURN size(keys(n)) AS x', 2],
    ['MATCH (u:Admin) OPTIONAL MATCH (u)-[r]->(n {pin: 7}) RETURN [properties(r), n.key] AS x', [{}, 'REPEATED']],
    ['MATCH (n {pin: 7}) MATCH (d:Door) RETURN labels(n) + d.key AS x', ['Door', 'REPEATED']],
  ])('%s is answered beside them', async (text, x) => {
    expect((await graph.run(text)).rows).toEqual([{ x }])
  })

  test('long texts, embeddings and large rows are cut, and the answer says so', async () => {
    const answer = await graph.run(
      'RETURN $text AS text, [i IN range(1, 1536) | i / 2.0] AS embedding, range(1, 70) AS ids',
      { text: `a${'😀'.repeat(5000)}` },
    )
    expect(answer.rows).toEqual([
      {
        text: `a${'😀'.repeat(999)}…`,
        embedding: [0.5, 1, 1.5, 2, '… 1532 more'],
        ids: expect.objectContaining({ length: 70 }),
      },
    ])
    expect(answer.truncated).toHaveLength(2)
    for (const text of [
      'RETURN range(1, 50000) AS list, 1 AS last',
      'UNWIND range(1, 99) AS i RETURN range(1, 500) AS list, 1 AS last',
    ]) {
      const { rows, truncated } = await graph.run(text)
      expect(Buffer.byteLength(JSON.stringify(rows))).toBeLessThanOrEqual(50_000)
      expect([rows[0].last, rows[0].list[499], truncated.length]).toEqual([1, 500, 1])
    }
  })

  test("the server's own objections and bad input are answers", async () => {
    expect(await graph.run('UNWIND [0] AS i RETURN 1 / i')).toMatchObject({
      problems: [{ code: 'failed', message: '/ by zero' }],
    })
    expect(await graph.run('RETURN 1\nLIMIT -1')).toMatchObject({
      problems: [{ code: 'invalid-query', at: { line: 2, column: 7 } }],
    })
    expect(codeOf(await graph.run('RETURN $f', { f: () => {} }))).toBe('failed')
    expect(codeOf(await graph.run('RETURN $x'))).toBe('missing-parameter')
    expect(codeOf(await graph.run(undefined))).toBe('syntax')
    expect(codeOf(await graph.tools[1].execute({ cypher: 'RETURN 1' }))).toBe('invalid-query')
  })
})

test('what a sample has missed is found before it is refused', async () => {
  const db = open(bolt)
  await db.write('CREATE (:Part {rare: 1})-[:OPENS]->(:Part)')
  onTestFinished(async () => void (await db.write('MATCH (n:Part) DETACH DELETE n')))
  // Of an infinite count, the sample is empty.
  const read = (query, ...rest) => db.read(/(Part|OPENS).* count\(e\)$/.test(query) ? 'RETURN 1 / 0.0' : query, ...rest)
  const graph = await guard({ read, verify: db.verify.bind(db) }, { maxEstimate: Infinity })
  expect(await graph.describe()).not.toContain('rare')
  const text = 'MATCH (p:Part)-[:OPENS]->(:Part) RETURN p.rare AS x'
  expect((await graph.run(text)).rows).toEqual([{ x: 1 }])
  expect((await graph.run('MATCH (p:Part) RETURN p.rar')).problems[0].hint).toContain('Did you mean rare?')
})

test('a query is stopped at its deadline, on the server too', async () => {
  const db = open(bolt)
  const graph = await guard(db, { timeout: 300, allow: ['apoc.util.sleep'] })
  expect(codeOf(await graph.run('CALL apoc.util.sleep(60000)'))).toBe('timeout')
  const running = "SHOW TRANSACTIONS WHERE currentQuery STARTS WITH 'CALL apoc.util.sleep'"
  await eventually(() => db.read(running).list()).toEqual([])
})

test('a failure of the login or the connection throws', async () => {
  await expect(guard(open(bolt, { auth: { username: 'nobody', password: 'wrong' } }))).rejects.toThrow(ClientError)
  const proxy = await startProxy(bolt.url)
  const graph = await guard(open({ ...bolt, url: proxy.url }))
  await proxy.close()
  await expect(graph.run('RETURN 1')).rejects.toThrow(ConnectionError)
})
