import { execFile } from 'node:child_process'
import { promisify } from 'node:util'
import { type ConnectOptions, connect, LocalDate } from 'cypherwire'
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test, vi } from 'vitest'
import { uniqueLabel } from '../support/servers.js'

const image = 'memgraph/memgraph:3.12.0'
let url = process.env.CYPHERWIRE_MEMGRAPH_URL
let container: string | undefined
let obstacle: string | undefined

async function docker(timeout: number, ...args: string[]): Promise<string> {
  return (await promisify(execFile)('docker', args, { timeout })).stdout.trim()
}

beforeAll(async () => {
  if (url) return
  if (!(await docker(10_000, 'version', '--format', '{{.Server.Version}}').catch(() => ''))) {
    obstacle = 'CYPHERWIRE_MEMGRAPH_URL is not set, and no Docker engine answers'
    return
  }
  try {
    const flags = ['--detach', '--rm', '--publish', '127.0.0.1::7687']
    container = await docker(180_000, 'run', ...flags, image, '--telemetry-enabled=false')
  } catch (error) {
    obstacle = `Docker could not run ${image}: ${(error as Error).message}`
    return
  }
  url = `bolt://${await docker(10_000, 'port', container, '7687')}`
  await using db = connect(url)
  await vi.waitFor(() => db.verify(), { timeout: 60_000, interval: 500 })
}, 270_000)

afterAll(async () => {
  if (container) await docker(30_000, 'rm', '--force', container)
})

beforeEach(({ skip }) => skip(obstacle !== undefined, obstacle))

function openWithLabel(options: ConnectOptions = {}) {
  const db = connect(url, options)
  const label = uniqueLabel()
  onTestFinished(async () => {
    await db.run(`MATCH (n:${label}) DETACH DELETE n`)
    await db.close()
  })
  return { db, label }
}

test('Memgraph is recognised, and returns values as they were sent', async () => {
  const { db } = openWithLabel()
  expect(await db.verify()).toMatchObject({ dialect: 'memgraph', protocolVersion: '5.2' })
  const value = [1, 1.5, 2n ** 60n, 'ü', null, { a: [true] }, new LocalDate(2024, 2, 29)]
  expect(await db.read('RETURN $value', { value }).value()).toEqual(value)
})

test('Memgraph commits, rolls back and streams', async () => {
  const { db, label } = openWithLabel({ fetchSize: 2 })
  const create = `UNWIND range(1, 10) AS x CREATE (:${label}) RETURN x`
  await db.write((tx) => tx.run(create).first())
  await db.batch([create, create])
  const tx = db.begin()
  await tx.run(create).fetch()
  await tx.rollback()
  expect(await db.read(`MATCH (n:${label}) RETURN n`)).toHaveLength(30)
})

test('Memgraph loses no update to write conflicts', async () => {
  const { db, label } = openWithLabel()
  await db.run(`CREATE (:${label} {count: 0})`)
  await Promise.all(Array.from({ length: 20 }, () => db.write(`MATCH (n:${label}) SET n.count = n.count + 1`)))
  expect(await db.read(`MATCH (n:${label}) RETURN n.count`).value()).toBe(20)
})

test('Memgraph reports a unique violation', async () => {
  const { db, label } = openWithLabel()
  const constraint = `CONSTRAINT ON (n:${label}) ASSERT n.id IS UNIQUE`
  await db.run(`CREATE ${constraint}`)
  onTestFinished(async () => void (await db.run(`DROP ${constraint}`)))
  await expect(db.write(`CREATE (:${label} {id: 1}), (:${label} {id: 1})`)).rejects.toMatchObject({
    name: 'ClientError',
    label,
  })
})

test('Memgraph serves the next query after a timeout', async () => {
  const { db } = openWithLabel()
  const slow = 'UNWIND range(1, 10000) AS a UNWIND range(1, 10000) AS b RETURN sum(a % b)'
  await expect(db.read(slow, {}, { timeout: 100 })).rejects.toMatchObject({ name: 'TimeoutError' })
  expect(await db.read('RETURN 1').value()).toBe(1)
})
