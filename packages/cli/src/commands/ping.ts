import { lookup } from 'node:dns/promises'
import { once } from 'node:events'
import { connect as connectTcp, isIP, type Socket } from 'node:net'
import { connect as connectTls } from 'node:tls'
import type { Command } from 'commander'
import { ConnectionError, ServerError, type ServerInfo } from 'cypherwire'
import { wholeNumber } from '../arguments.js'
import { addConnectionOptions, type Connection, type ConnectionFlags, withConnection } from '../connection.js'
import { isRefusedLogin, messageOf } from '../failure.js'
import { print, type Terminal } from '../terminal.js'

// A server that has just started is slow to plan, and must not be taken for a dead connection: each step has its timeout.
const trustingPool = { livenessCheckAfter: Number.POSITIVE_INFINITY }

export function addPing(program: Command, terminal: Terminal): void {
  const command = program
    .command('ping')
    .description('check each step of connecting, and say which one fails')
    .option('--timeout <milliseconds>', 'the longest wait for each step', wholeNumber(1, 2 ** 31 - 1), 10_000)
  addConnectionOptions(command).action((flags: ConnectionFlags & { timeout: number }) =>
    withConnection(flags, terminal, (connection) => ping(connection, flags.timeout, terminal), trustingPool),
  )
}

async function ping({ db, url, ca, database }: Connection, timeout: number, terminal: Terminal): Promise<void> {
  async function step(name: string, check: (signal: AbortSignal) => Promise<string>): Promise<void> {
    const patience = new AbortController()
    const timer = setTimeout(() => patience.abort(new Error(`No answer within ${timeout} ms`)), timeout)
    const signal = AbortSignal.any([terminal.signal, patience.signal])
    try {
      const found = await Promise.race([check(signal), once(signal, 'abort').then(() => '')])
      signal.throwIfAborted()
      await print(terminal, `ok    ${name.padEnd(10)} ${found}\n`)
    } catch (error) {
      const cause = signal.aborted ? signal.reason : error
      await print(terminal, `FAIL  ${name.padEnd(10)} ${messageOf(cause)}\n`)
      throw new ConnectionError(`The ${name} step failed`, { cause })
    } finally {
      clearTimeout(timer)
    }
  }

  const host = url.hostname.replace(/^\[|\]$/g, '')
  const secure = /^https:|\+s(sc)?:$/.test(url.protocol)
  const port = Number(url.port || (secure ? 443 : 80))
  const probe = (socket: Socket, event: string, signal: AbortSignal, describe: () => string): Promise<string> =>
    once(socket, event, { signal })
      .then(describe)
      .finally(() => socket.destroy())

  await step('DNS', async () => (await lookup(host, { all: true })).map(({ address }) => address).join(', '))
  await step('TCP', (signal) => {
    const socket = connectTcp({ host, port })
    return probe(socket, 'connect', signal, () => `${socket.remoteAddress} port ${port}`)
  })
  await step('TLS', async (signal) => {
    if (!secure) return 'not used by this scheme'
    const rejectUnauthorized = !url.protocol.endsWith('+ssc:')
    const socket = connectTls({ host, port, ca, rejectUnauthorized, servername: isIP(host) ? undefined : host })
    return probe(
      socket,
      'secureConnect',
      signal,
      () => `${socket.getProtocol()}, valid until ${socket.getPeerCertificate().valid_to}`,
    )
  })

  // One call makes the handshake and logs in. An error that the server worded proves the handshake.
  let answer!: ServerInfo | ServerError
  await step('handshake', async (signal) => {
    answer = await db
      .verify({ signal })
      .catch((error) => (error instanceof ServerError ? error : Promise.reject(error)))
    return answer instanceof ServerError
      ? 'the server answered'
      : [answer.protocol, answer.protocolVersion, answer.agent].filter(Boolean).join(' ')
  })
  let reached: string | Error = ''
  await step('auth', async (signal) => {
    if (isRefusedLogin(answer)) throw answer
    // A password that must be changed is refused only by a statement.
    const result = db.read(database === 'system' ? 'SHOW DEFAULT DATABASE' : 'RETURN 1', {}, { signal, retry: false })
    reached = await result.consume().then(
      (summary) => summary.database ?? 'the default database',
      (error) => (isRefusedLogin(error) ? Promise.reject(error) : error),
    )
    return 'accepted'
  })
  await step('database', async () => (typeof reached === 'string' ? reached : Promise.reject(reached)))
}
