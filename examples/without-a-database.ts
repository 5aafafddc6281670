// Tests one function twice with no database: against a recording of a real run, and against a fake that forces a retry.
import assert from 'node:assert/strict'
import { mkdtemp, rm } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { connect, type TransportFactory } from 'cypherwire'
import { fakeTransport, recordTransport, replayTransport } from 'cypherwire/testing'

async function drawTicket(transport: TransportFactory): Promise<string> {
  const db = connect({ transport })
  try {
    return await db.write((tx) => tx.run('RETURN randomUUID() AS ticket').value<string>())
  } finally {
    await db.close()
  }
}

const folder = await mkdtemp(join(tmpdir(), 'recordings-'))
const file = join(folder, 'ticket.recording')
const ticket = await drawTicket(recordTransport(file))

const replay = replayTransport(file)
assert.equal(await drawTicket(replay), ticket)
replay.assertDone()
await rm(folder, { recursive: true })
console.log(`Replayed ticket ${ticket}`)

const fake = fakeTransport(() => [{ ticket: 'A1' }])
fake.forceRetry()
assert.equal(await drawTicket(fake), 'A1')
console.log(`The fake saw ${fake.queries.length} attempts and ${fake.committed.length} commit`)
