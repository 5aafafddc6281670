import { once } from 'node:events'
import { createServer } from 'node:http'
import net from 'node:net'
import { afterAll, beforeAll, beforeEach, expect, test, vi } from 'vitest'
import { startNeo4j } from '../src/neo4j/index.js'

// The real testcontainers, against as much of Docker's API as a container that never serves needs.
let container: { exitsAfterInspections: number; inspections: number; isRemoved: boolean; bindings?: object }
const hasExited = () => container.inspections >= container.exitsAfterInspections

const engine = createServer(async (request, response) => {
  const body = Buffer.concat(await request.toArray()).toString()
  const route = `${request.method} ${request.url?.replace(/^\/v[\d.]+|\?.*/g, '')}`
  const json = (value: object, status = 200) =>
    response.writeHead(status, { 'content-type': 'application/json' }).end(JSON.stringify(value))
  if (route === 'GET /containers/json') return json([])
  if (route === 'POST /containers/create') {
    container.bindings = JSON.parse(body).HostConfig.PortBindings
    return json({ Id: 'c0ffee' }, 201)
  }
  if (container.isRemoved) return json({ message: 'No such container' }, 404)
  if (route === 'GET /containers/c0ffee/json') {
    const exited = hasExited()
    container.inspections++
    return json({
      Name: '/neo4j',
      Config: { Hostname: 'neo4j', Labels: {} },
      State: { Status: exited ? 'exited' : 'running', Running: !exited, ExitCode: exited ? 3 : 0 },
      HostConfig: { PortBindings: container.bindings },
      NetworkSettings: { Ports: exited ? {} : container.bindings, Networks: {} },
    })
  }
  if (route === 'GET /containers/c0ffee/logs') {
    const line = Buffer.from('Unrecognized setting: no.such.setting\n')
    return response.end(Buffer.concat([Buffer.from([2, 0, 0, 0, 0, 0, 0, line.length]), line]))
  }
  if (route === 'DELETE /containers/c0ffee') container.isRemoved = true
  return request.method === 'GET' ? json({}) : response.writeHead(204).end()
})

beforeAll(async () => {
  await once(engine.listen(0, '127.0.0.1'), 'listening')
  vi.stubEnv('DOCKER_HOST', `tcp://127.0.0.1:${(engine.address() as net.AddressInfo).port}`)
  vi.stubEnv('TESTCONTAINERS_RYUK_DISABLED', 'true')
  for (const name of ['HOME', 'PATH', 'DOCKER_CONFIG']) vi.stubEnv(name, import.meta.dirname)
  // Should this engine disappoint it, testcontainers would go on to the machine's own.
  const { connect } = net.Socket.prototype
  vi.spyOn(net.Socket.prototype, 'connect').mockImplementation(function (...parameters) {
    if (parameters.flat()[0].host !== '127.0.0.1') throw new Error('Only loopback may be reached')
    return connect.apply(this, parameters)
  })
})
beforeEach(() => {
  container = { exitsAfterInspections: Number.POSITIVE_INFINITY, inspections: 0, isRemoved: false }
})
afterAll(() => void engine.close())

test.for([
  ['at once', 0],
  ['while it starts', 3],
] as const)('a container that exits %s fails the start with its log, and is removed', async ([, inspections]) => {
  container.exitsAfterInspections = inspections
  await expect(startNeo4j({ launcher: 'docker' })).rejects.toMatchObject({
    code: 'Cypherwire.StartFailed',
    message: 'Neo4j 5.26.30 exited with code 3 as it started in Docker:\nUnrecognized setting: no.such.setting',
  })
  expect(container.isRemoved).toBe(true)
})

test('a container that never serves fails the start at the timeout', async () => {
  await expect(startNeo4j({ launcher: 'docker', timeout: 300 })).rejects.toMatchObject({
    code: 'Cypherwire.StartFailed',
    message: expect.stringMatching(/did not start within 300 ms.*\nUnrecognized setting/),
  })
  expect(container.isRemoved).toBe(true)
})

test('a signal ends the start, and the container', async () => {
  const controller = new AbortController()
  const starting = startNeo4j({ launcher: 'docker', signal: controller.signal })
  await vi.waitUntil(() => container.inspections > 0, 30_000)
  controller.abort(new Error('Enough'))
  await expect(starting).rejects.toThrow('Enough')
  expect(container.isRemoved).toBe(true)
})
