import { once } from 'node:events'
import { connect } from 'cypherwire'
import { startService } from './service.js'

// The address and the login come from NEO4J_URI, NEO4J_USERNAME and NEO4J_PASSWORD.
const db = connect()
try {
  const service = await startService(db, { port: Number(process.env.PORT ?? 3000) })
  const stopSignal = Promise.race([once(process, 'SIGTERM'), once(process, 'SIGINT')])
  console.log(`Listening on ${service.url}`)
  await stopSignal
  console.log('Stopping')
  await service.stop()
} finally {
  // Last, since the requests under way need it.
  await db.close()
}
