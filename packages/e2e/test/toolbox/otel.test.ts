import { fakeTransport } from '@cypherwire/testing'
import { context, SpanKind, SpanStatusCode } from '@opentelemetry/api'
import { AsyncLocalStorageContextManager } from '@opentelemetry/context-async-hooks'
import { MeterProvider, MetricReader } from '@opentelemetry/sdk-metrics'
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base'
import { connect } from 'cypherwire'
import { instrument } from 'cypherwire/otel'
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest'
import { open, primaryTargets } from '../support/servers.js'

class Reader extends MetricReader {
  async onForceFlush() {}
  async onShutdown() {}
}

function observe(db, options = {}) {
  const exporter = new InMemorySpanExporter()
  const tracerProvider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })
  const reader = new Reader()
  const stop = instrument(db, { tracerProvider, meterProvider: new MeterProvider({ readers: [reader] }), ...options })
  const within = (name, work) =>
    tracerProvider.getTracer('test').startActiveSpan(name, (span) => work().finally(() => span.end()))
  return { db, stop, reader, within, spans: () => exporter.getFinishedSpans() }
}

async function pointsOf(reader) {
  const { metrics } = (await reader.collect()).resourceMetrics.scopeMetrics[0]
  return Object.fromEntries(
    metrics.map((metric) => [metric.descriptor.name.slice('db.client.'.length), metric.dataPoints]),
  )
}

function faked(url = 'bolt://localhost', transport = fakeTransport()) {
  const db = connect(url, { transport })
  onTestFinished(() => db.close())
  return db
}

beforeAll(() => void context.setGlobalContextManager(new AsyncLocalStorageContextManager().enable()))
afterAll(() => context.disable())

describe.each(primaryTargets)('$name', (target) => {
  it('describes a statement by the conventions, without its data', async () => {
    const { db, spans, reader } = observe(open(target, { database: 'neo4j' }))
    await db.read("UNWIND [$p, 'secret'] AS x RETURN x // secret", { p: 'secret' })
    const port = Number(new URL(target.url).port)
    const attributes = {
      'db.system.name': 'neo4j',
      'db.namespace': 'neo4j',
      'db.query.summary': 'UNWIND RETURN',
      'server.address': '127.0.0.1',
      'server.port': port,
      'network.peer.address': '127.0.0.1',
      'network.peer.port': port,
    }
    expect(spans()).toMatchObject([
      { name: 'UNWIND RETURN', kind: SpanKind.CLIENT, status: { code: SpanStatusCode.UNSET } },
    ])
    expect(spans()[0].attributes).toEqual({
      ...attributes,
      'db.query.text': 'UNWIND [$p, ?] AS x RETURN x',
      'db.response.returned_rows': 2,
    })

    const [metric] = (await reader.collect()).resourceMetrics.scopeMetrics[0].metrics
    expect(metric.descriptor).toMatchObject({ name: 'db.client.operation.duration', unit: 's' })
    expect(metric.dataPoints.map((point) => [point.attributes, point.value.count])).toEqual([[attributes, 1]])
  })

  it('names the procedure that a statement calls', async () => {
    const { db, spans } = observe(open(target))
    await db.read('CALL db.ping()')
    await db.read('CALL { RETURN 1 AS n } RETURN n')
    expect(spans().map((span) => span.attributes['db.stored_procedure.name'])).toEqual(['db.ping', undefined])
  })

  it('counts rows unless told not to', async () => {
    const db = open(target)
    const [on, off] = [observe(db), observe(db, { returnedRows: false })]
    await db.read('UNWIND range(1, 7) AS n RETURN n')
    expect((await pointsOf(on.reader))['response.returned_rows']).toMatchObject([{ value: { count: 1, sum: 7 } }])
    expect(await pointsOf(off.reader)).not.toHaveProperty(['response.returned_rows'])
    expect(off.spans()[0].attributes).not.toHaveProperty(['db.response.returned_rows'])
  })

  it('reports the pool', async () => {
    const { db, reader, stop } = observe(open(target, { pool: { maxSize: 1, acquireTimeout: 100 } }), { poolName: 'a' })
    const attributes = { 'db.client.connection.pool.name': `a/${new URL(target.url).host}` }
    const inState = (state, value) => ({ attributes: { ...attributes, 'db.client.connection.state': state }, value })
    const tx = db.begin()
    await tx.run('RETURN 1')
    const queued = db.run('RETURN 1').catch((error) => error.code)
    while (db.metrics().pool.waiting === 0) await new Promise(setImmediate)
    expect(await pointsOf(reader)).toMatchObject({
      'connection.count': [inState('idle', 0), inState('used', 1)],
      'connection.max': [{ attributes, value: 1 }],
      'connection.pending_requests': [{ attributes, value: 1 }],
    })

    expect(await queued).toBe('Cypherwire.PoolTimeout')
    await tx.commit()
    const points = await pointsOf(reader)
    stop()
    expect(points).toMatchObject({
      'connection.count': [inState('idle', 1), inState('used', 0)],
      'connection.timeouts': [{ attributes, value: 1 }],
      'connection.create_time': [{ attributes, value: { count: 1 } }],
      'connection.wait_time': [{ attributes, value: { count: 1 } }],
      'connection.use_time': [{ attributes, value: { count: 1 } }],
    })
    const seconds = (name) => points[`connection.${name}_time`][0].value.sum
    expect(seconds('create')).toBeGreaterThan(0)
    expect(seconds('wait')).toBeGreaterThanOrEqual(seconds('create'))
    expect(seconds('use')).toBeGreaterThan(0.09)
  })

  it('marks a failure, and quotes it only when told to', async () => {
    const db = open(target)
    const [safe, verbatim] = [observe(db), observe(db, { sanitize: false })]
    await expect(db.run("RETURN 'secret' oops")).rejects.toThrow()
    const code = 'Neo.ClientError.Statement.SyntaxError'
    expect(safe.spans()[0].status).toEqual({ code: SpanStatusCode.ERROR, message: code })
    expect(safe.spans()[0].attributes).toMatchObject({ 'error.type': code, 'db.response.status_code': code })
    expect(verbatim.spans()[0].status.message).toContain('secret')
    expect(verbatim.spans()[0].attributes['db.query.text']).toContain('secret')
  })

  it('puts each span under its caller, with callers side by side on one session', async () => {
    const { db, spans, within } = observe(open(target))
    const session = db.session()
    const calls = {
      run: (text) => session.run(text),
      write: (text) => session.write(text),
      batch: (text) => session.batch([text]),
      work: (text) => session.read(async (tx) => [await tx.run(text), await tx.run(text)]),
    }
    await Promise.all(
      Object.entries(calls).map(([name, call]) => within(name, async () => call(`RETURN 1 AS ${name}`))),
    )
    const nameOf = (id) => spans().find((span) => span.spanContext().spanId === id)?.name
    const pairs = spans()
      .filter((span) => span.kind === SpanKind.CLIENT)
      .map((span) => [nameOf(span.parentSpanContext?.spanId), span.attributes['db.query.text']])
    expect(pairs).toEqual(['run', 'write', 'batch', 'work', 'work'].map((name) => [name, `RETURN ? AS ${name}`]))
  })

  it('ends the span of a result that is left, or aborted', async () => {
    const { db, spans } = observe(open(target))
    for await (const _ of db.read('UNWIND range(1, 10000000) AS n RETURN n')) break
    await expect(db.read('RETURN 1', {}, { signal: AbortSignal.abort() })).rejects.toThrow()
    expect(spans().map((span) => span.attributes['error.type'])).toEqual([undefined, 'AbortError'])
    expect(spans()[0].attributes['db.system.name']).toBe('neo4j')
  })
})

it.each([
  [
    'match (p:Person {name: who})-[:KNOWS]->(:`Odd one`) return p.set, {create: 1} AS delete',
    'MATCH Person KNOWS Odd one RETURN',
  ],
  ['MERGE (n:A:B) ON CREATE SET n.x = 1 CALL { MATCH (m:C) RETURN m }', 'MERGE A B SET CALL MATCH C RETURN'],
  ['RETURN 1 '.repeat(100), 'RETURN '.repeat(36).trim()],
  ['call db.index . `full text`.query($a) YIELD node RETURN node', 'CALL db.index.full text.query RETURN'],
  ['USE other', 'localhost:7687'],
])('names span %#', async (text, name) => {
  const { db, spans } = observe(faked())
  await db.run(text)
  expect(spans()[0].name).toBe(name)
})

it("notes a retry on the caller's span", async () => {
  const fake = fakeTransport()
  const { db, spans, within } = observe(faked('bolt://[::1]', fake))
  fake.forceRetry()
  await within('caller', () => db.write((tx) => tx.run('CREATE (:A)')))
  expect(spans().map((span) => span.name)).toEqual(['CREATE A', 'CREATE A', 'caller'])
  expect(spans()[1].parentSpanContext.spanId).toBe(spans()[2].spanContext().spanId)
  expect(spans()[0].attributes['server.address']).toBe('::1')
  expect(spans()[2].events).toMatchObject([{ name: 'cypherwire.retry', attributes: { 'cypherwire.retry.attempt': 1 } }])
})

it('stops, and still ends the spans that are open', async () => {
  const { db, spans, stop } = observe(faked())
  const running = db.run('RETURN 1')
  stop()
  await Promise.all([running, db.run('CREATE ()')])
  expect(spans().map((span) => span.name)).toEqual(['RETURN'])
})

it.for([
  "CREATE (:A {name: 'O'Hara', token: 'private'})",
  "CREATE (:A {name: 'O'Hara', token: 'a:private', city: 'L'Aquila'})",
  'CREATE (:A {size: "5" tall", token: "private"})',
  "CREATE (:A {path: 'C:\\', token: 'private'})",
  "CREATE (:A {name: 'O'Hara private})",
])('records no value of %s', async (text) => {
  const { db, spans, reader } = observe(open(primaryTargets[0]))
  await expect(db.run(text)).rejects.toMatchObject({ code: 'Neo.ClientError.Statement.SyntaxError' })
  const [{ name, attributes, status }] = spans()
  expect(attributes['db.query.text']).toMatch(/^CREATE \(:A \{\w+: \?/)
  expect(JSON.stringify([name, attributes, status, await pointsOf(reader)])).not.toMatch(/private|Hara/)
})
