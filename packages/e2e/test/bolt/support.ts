import net from 'node:net'
import { boltTransport } from '@cypherwire/bolt'
import type { Cursor, Statement, Transport, TransportOptions, TxOptions, Value } from '@cypherwire/core'
import { type BoltServer, type BoltServerOptions, startBoltServer, startProxy } from '@cypherwire/testing'
import { type ConnectOptions, connect, type Driver } from 'cypherwire'
import { expect, onTestFinished } from 'vitest'
import { primary, type Server } from '../support/servers.js'

export const login = { username: primary.username, password: primary.password }

export function* numbers(count: number, padding = ''): Generator<Value[]> {
  for (let n = 1; n <= count; n++) yield [padding ? padding : n]
}

export const never = (): Promise<never> => new Promise(() => {})

/** A server that by default answers `rows` rows of one column, and fails the test if the protocol was broken. */
export async function fakeServer(options: BoltServerOptions = {}): Promise<BoltServer> {
  const server = await startBoltServer({
    run: ({ text, parameters }) =>
      text === 'hang' ? never() : { columns: ['n'], rows: numbers(Number(parameters.rows ?? 1)) },
    ...options,
  })
  onTestFinished(async () => {
    await server.close()
    expect(server.violations).toEqual([])
  })
  return server
}

/** The names of the requests that a server has had. */
export function requests(server: BoltServer): string {
  return server.received.map(({ name }) => name).join(' ')
}

export function fieldsOf(server: BoltServer, name: string): Value[][] {
  return server.received.filter((message) => message.name === name).map(({ fields }) => [...fields])
}

export async function proxyTo(url: string, options?: Parameters<typeof startProxy>[1]) {
  const proxy = await startProxy(url, options)
  onTestFinished(() => proxy.close())
  return proxy
}

export function driver(url: string, options: ConnectOptions = {}): Driver {
  const db = connect(url, { auth: login, ...options })
  onTestFinished(() => db.close({ timeout: 0 }))
  return db
}

/** The transport without core on top, which shows each error's outcome as it was reported. */
export function transport(url: string, options: TransportOptions = {}): Transport {
  const token = { scheme: 'basic', principal: login.username, credentials: login.password }
  const credentials = { get: () => token, refused: async () => false }
  const made = boltTransport(new URL(url), { credentials, integers: 'auto', options, emit() {} })
  onTestFinished(() => made.close(AbortSignal.abort()))
  return made
}

export const writing: TxOptions = { mode: 'write', bookmarks: [] }

export function statement(text: string, parameters = {}, fetchSize?: number): Statement {
  return { text, parameters, fetchSize }
}

export async function drain(cursor: Cursor | undefined): Promise<Value[][]> {
  const rows: Value[][] = []
  while (cursor) {
    const batch = await cursor.read()
    for (const row of batch.rows) rows.push(row)
    if (batch.summary) break
  }
  return rows
}

/** Runs that many queries at once, which leaves as many idle connections. */
export async function fillPool(db: Driver, size: number): Promise<void> {
  await Promise.all(Array.from({ length: size }, () => db.run('RETURN 1')))
  expect(db.metrics().pool?.idle).toBe(size)
}

/** A TCP server on the loopback interface. Gives its Bolt URL. */
export async function tcpServer(onSocket: (socket: net.Socket) => void): Promise<string> {
  const sockets: net.Socket[] = []
  const server = net.createServer((socket) => {
    sockets.push(socket.on('error', () => {}))
    onSocket(socket)
  })
  await new Promise<void>((resolve) => server.listen(0, '127.0.0.1', resolve))
  onTestFinished(() => {
    for (const socket of sockets) socket.destroy()
    server.close()
  })
  return `bolt://127.0.0.1:${(server.address() as net.AddressInfo).port}`
}

/** A way to a real server that replaces the driver's offer with a single version. */
export function pinnedTo(version: string, server: Server): Promise<string> {
  const [major = 0, minor = 0] = version.split('.').map(Number)
  const { hostname, port } = new URL(server.boltUrl)
  return tcpServer((client) => {
    client.setNoDelay().once('data', () => {
      const upstream = net.connect({ host: hostname, port: Number(port), noDelay: true })
      upstream.on('error', () => client.destroy())
      upstream.write(Uint8Array.of(0x60, 0x60, 0xb0, 0x17, 0, 0, minor, major, ...new Uint8Array(12)))
      client.pipe(upstream).pipe(client)
      client.on('close', () => upstream.destroy())
    })
  })
}
