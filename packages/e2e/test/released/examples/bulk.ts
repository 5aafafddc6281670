import { connect } from 'cypherwire'
import { BulkError, bulkWrite } from 'cypherwire/bulk'

function* readings(): Iterable<{ sensor: number; celsius: number }> {
  for (let sensor = 0; sensor < 5000; sensor++) yield { sensor, celsius: 20 + Math.sin(sensor) }
}

const db = connect()
try {
  await bulkWrite(db, 'UNWIND $rows AS row CREATE (r:BulkReading) SET r = row', readings(), {
    concurrency: 2,
    onProgress: ({ rows }) => console.log(`${rows} rows committed`),
  })
} catch (error) {
  if (error instanceof BulkError) console.error('To resume, skip', error.committedRows)
  throw error
} finally {
  await db.write('MATCH (r:BulkReading) DELETE r')
  await db.close()
}
