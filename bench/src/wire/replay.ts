import { once } from 'node:events'
import { type AddressInfo, createServer, type Socket } from 'node:net'
import { MessageReader } from '@cypherwire/bolt/packstream'
import type { Endpoint } from '../job.js'
import type { Statement } from '../workloads.js'
import { encode, encodeQuery, GOODBYE, HELLO, PULL, RUN, SUCCESS, version } from './messages.js'
import { RawBolt } from './raw-bolt.js'

/** The real server's whole answer to a statement: a SUCCESS, the rows, and the summary. */
interface Recording {
  readonly bytes: Buffer
  /** Where each message ends. */
  readonly ends: number[]
}

const HANDSHAKE_BYTES = 20
const success = encode([SUCCESS, {}])
const hasMore = encode([SUCCESS, { has_more: true }])
const welcome = encode([SUCCESS, { server: 'Neo4j/5.26.0', connection_id: 'replay' }])

const keyOf = (text: unknown, parameters: unknown): string => JSON.stringify([text, parameters])

/** Records the statements once, and then serves their bytes from memory, as many rows as each PULL asks for. */
export async function startReplay(
  source: Endpoint,
  statements: Statement[],
): Promise<{ url: string; close(): Promise<void> }> {
  const recordings = new Map<string, Recording>()
  for (const statement of statements) {
    recordings.set(keyOf(statement.text, statement.parameters), await record(source, statement))
  }
  const server = createServer({ noDelay: true }, (socket) => serve(socket, recordings)).listen(0, '127.0.0.1')
  await once(server, 'listening')
  return {
    url: `bolt://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server[Symbol.asyncDispose](),
  }
}

async function record(source: Endpoint, statement: Statement): Promise<Recording> {
  const connection = await RawBolt.open(source)
  const pieces: Buffer[] = []
  const ends: number[] = []
  connection.onBytes = (bytes) => pieces.push(Buffer.from(bytes))
  connection.onMessageEnd = (offset) => ends.push(offset)
  await connection.exchange(encodeQuery(statement), 2).finally(() => connection.close())
  return { bytes: Buffer.concat(pieces), ends }
}

function serve(socket: Socket, recordings: Map<string, Recording>): void {
  let playing: Recording | undefined
  let rowsSent = 0

  function pull({ bytes, ends }: Recording, wanted: number): void {
    const from = ends[rowsSent]
    rowsSent += wanted
    const isLast = wanted < 0 || rowsSent >= ends.length - 2
    socket.write(bytes.subarray(from, isLast ? undefined : ends[rowsSent]))
    if (!isLast) socket.write(hasMore)
  }

  const reader = new MessageReader({
    onRecord: () => socket.destroy(),
    onMessage(tag, [first, second]) {
      if (tag === RUN) {
        playing = recordings.get(keyOf(first, second))
        rowsSent = 0
        if (playing) socket.write(playing.bytes.subarray(0, playing.ends[0]))
        else socket.destroy()
      } else if (tag === PULL && playing) pull(playing, (first as { n: number }).n)
      else if (tag !== GOODBYE) socket.write(tag === HELLO ? welcome : success)
    },
  })

  let handshakeLeft = HANDSHAKE_BYTES
  socket.on('data', (data) => {
    const skipped = Math.min(handshakeLeft, data.length)
    handshakeLeft -= skipped
    socket.cork()
    if (skipped > 0 && handshakeLeft === 0) socket.write(Uint8Array.from(version))
    reader.feed(data.subarray(skipped))
    socket.uncork()
  })
  // A contestant may just hang up; one that is cut short fails its own checksum.
  socket.on('error', () => {})
}
