import { connect, cypher, DateTime, Node } from 'cypherwire'

/** The same work for every runtime. It reports what it saw as JSON, for the test to judge. */
export async function smoke({ url, options, label }) {
  const db = connect(url, options)
  try {
    const row = await db
      .read('RETURN 9007199254740993 AS big, $text AS text, datetime($at) AS at, size($long) AS size', {
        text: 'grüße 🌍',
        at: '2020-12-15T12:02:03.000000004[Europe/Stockholm]',
        long: 'x'.repeat(200_000),
      })
      .single()

    let sum = 0
    for await (const { n } of db.run('UNWIND range(1, 2500) AS n RETURN n')) sum += n

    const merge = cypher`MERGE (n:${cypher.name(label)} {a: ${1}}) RETURN n`
    const node = await db.write((tx) => tx.run(merge).value(), { idempotent: true })
    const { counters } = await db.write(cypher`MATCH (n:${cypher.name(label)}) DELETE n`).consume()

    const slow = 'UNWIND range(1, 20000) AS a UNWIND range(1, 20000) AS b RETURN count(a + b)'
    return {
      big: `${typeof row.big} ${row.big}`,
      text: row.text,
      at: row.at instanceof DateTime && String(row.at),
      size: row.size,
      sum,
      properties: node instanceof Node && node.properties,
      deleted: counters.nodesDeleted,
      syntaxError: await db.run('RETRUN 1').catch((error) => error.code),
      misuse: await db.read('RETURN 1', {}, { timeuot: 1 }).catch(String),
      timeout: await db.read(slow, {}, { timeout: 200, serverTimeout: 1000 }).catch((error) => error.name),
      protocol: (await db.verify()).protocol,
    }
  } finally {
    await db.close()
  }
}
