// Exports a result as CSV, then runs a transaction as a stream. Memory stays flat however many rows there are.
import { pipeline } from 'node:stream/promises'
import { connect, cypher } from 'cypherwire'
import { toCsv, toNdjson, transactionStream } from 'cypherwire/streams'

const db = connect()

const report = db.read("UNWIND ['Ada', '=1+1'] AS name RETURN name, 9007199254740993 AS id")
await pipeline(toCsv(report), process.stdout, { end: false })

function* statements() {
  for (const title of ['First', 'Second'])
    yield cypher`CREATE (n:StreamedNote {title: ${title}}) RETURN n.title AS title`
  yield 'MATCH (n:StreamedNote) DELETE n RETURN count(n) AS deleted'
}
await pipeline(statements(), transactionStream(db), toNdjson, process.stdout, { end: false })

await db.close()
