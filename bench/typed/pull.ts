import { startNeo4j } from '@cypherwire/testing'
import { connect } from 'cypherwire'
import { markdownTable } from 'markdown-table'
import { command, median, seconds, timed, times } from './measure.js'

const growth = `UNWIND range($from, $to) AS n
  CREATE (:User {id: n, email: 'user' + n, born: date('1990-01-01'), tags: ['a', 'b']})
    -[:BOUGHT {amount: n % 7}]->(:Item {id: n, name: 'item' + n, price: n / 3.0, note: CASE n % 2 WHEN 0 THEN 'x' END})`
const pairsInBatch = 10_000

/** Times `schema pull` on a graph that grows tenfold twice, and so passes the size at which it is sampled. */
export async function benchPull(folder: string, rounds: number): Promise<string> {
  const server = await startNeo4j({ jvmOptions: ['-XX:TieredStopAtLevel=4', '-Xmx1g'] })
  const { boltUrl, username, password } = server
  const db = connect(boltUrl, { auth: { username, password } })
  const pull = (): Promise<number> =>
    timed([command, 'schema', 'pull', '--url', boltUrl], folder, { NEO4J_USERNAME: username, NEO4J_PASSWORD: password })
  try {
    const rows = [['Nodes', 'Relationships', '`schema pull`', 'Of the row above']]
    let stored = 0
    let earlier: number | undefined
    for (const pairs of [10_000, 100_000, 1_000_000]) {
      for (; stored < pairs; stored += pairsInBatch)
        await db.write(growth, { from: stored + 1, to: stored + pairsInBatch })
      // The server's first run of a query plans it, which would flatter the ratios.
      await pull()
      const samples: number[] = []
      for (let round = 0; round < rounds; round++) samples.push(await pull())
      const time = median(samples)
      const sizes = [pairs * 2, pairs].map((size) => size.toLocaleString('en'))
      rows.push([...sizes, seconds(time), earlier ? times(time / earlier) : ''])
      earlier = time
    }
    return markdownTable(rows, { align: 'r' })
  } finally {
    await db.close()
    await server.stop()
  }
}
