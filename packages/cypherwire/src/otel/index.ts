import {
  CypherwireError,
  type Driver,
  isConstraintViolation,
  isWriteConflict,
  type QueryEvent,
  type QueryStartEvent,
  type RetryEvent,
  ServerError,
  type ServerInfo,
} from '@cypherwire/core'
import { isError } from '@cypherwire/core/internal'
import {
  type Attributes,
  type MeterProvider,
  metrics,
  type Span,
  SpanKind,
  SpanStatusCode,
  type TracerProvider,
  trace,
} from '@opentelemetry/api'
import { durationBuckets, instrumentPools } from './pool-metrics.js'
import { calledProcedure, sanitize, summarize, withoutQuotes } from './query-text.js'

/** Where `instrument` sends spans and metrics, and what they hold. */
export interface InstrumentOptions {
  /** By default the global one. */
  tracerProvider?: TracerProvider | undefined
  /** By default the global one, which must be registered before this call. */
  meterProvider?: MeterProvider | undefined
  /** `false` records the query as it was written, and the messages of errors. Both can quote data. Default true. */
  sanitize?: boolean | undefined
  /** `false` leaves out the number of rows, both from spans and as a metric. Default true. */
  returnedRows?: boolean | undefined
  /** Goes before `host:port` in the names of the pools. Set it where two drivers use one server. */
  poolName?: string | undefined
}

const scope = 'cypherwire'
const rowBuckets = [1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10000]
const maxCachedTexts = 500
const maxCachedLength = 10_000

/**
 * Gives each statement a client span and a duration, and each pool its metrics, by OpenTelemetry's conventions for databases.
 * Returns a function that stops this; spans that are open by then still end with their statements.
 */
export function instrument(
  db: Pick<Driver, 'on'> & Partial<Pick<Driver, 'metrics'>>,
  options: InstrumentOptions = {},
): () => void {
  const tracer = (options.tracerProvider ?? trace).getTracer(scope)
  const meter = (options.meterProvider ?? metrics).getMeter(scope)
  const durations = meter.createHistogram('db.client.operation.duration', {
    description: 'How long statements take, from the call to the end of the result',
    unit: 's',
    advice: { explicitBucketBoundaries: durationBuckets },
  })
  const rowCounts =
    options.returnedRows === false
      ? undefined
      : meter.createHistogram('db.client.response.returned_rows', {
          description: 'How many rows statements return',
          unit: '{row}',
          advice: { explicitBucketBoundaries: rowBuckets },
        })
  const verbatim = options.sanitize === false
  const describe = cached((text) => ({
    text: verbatim ? text : sanitize(text),
    summary: summarize(text),
    procedure: calledProcedure(text),
  }))
  const describeUnparsed = verbatim ? describe : cached((text) => describe(withoutQuotes(text)))
  const open = new Map<number, Span>()
  let stopped = false

  const start = (event: QueryStartEvent): void => {
    const query = describeUnparsed(event.text)
    const attributes = { ...queryAttributes(event, query), 'db.query.text': query.text }
    const name = query.summary || (event.database ?? event.address)
    open.set(event.id, tracer.startSpan(name, { kind: SpanKind.CLIENT, attributes }))
  }

  const end = (event: QueryEvent): void => {
    const span = open.get(event.id)
    if (!span) return
    open.delete(event.id)
    if (stopped && open.size === 0) offEnd()

    const query = (wasParsed(event) ? describe : describeUnparsed)(event.text)
    const attributes = { ...queryAttributes(event, query), ...outcomeAttributes(event) }
    if (query.summary) span.updateName(query.summary)
    span.setAttributes({ ...attributes, 'db.query.text': query.text })
    if (rowCounts) span.setAttribute('db.response.returned_rows', event.rows)
    if ('error' in event) {
      const message = verbatim && isError(event.error) ? event.error.message : errorType(event.error)
      span.setStatus({ code: SpanStatusCode.ERROR, message })
    }
    span.end()
    durations.record(event.duration / 1000, attributes)
    rowCounts?.record(event.rows, attributes)
  }

  const offStart = db.on('queryStart', start)
  const offEnd = db.on('query', end)
  const offRetry = db.on('retry', (event) => noteRetry(event))
  const offPools = instrumentPools(db, meter, options.poolName)
  return () => {
    stopped = true
    offPools()
    offStart()
    offRetry()
    if (open.size === 0) offEnd()
  }
}

/** Only then are its strings known to be where the lexer finds them. */
function wasParsed({ summary, error }: QueryEvent): boolean {
  return summary ? summary.server.protocol !== 'unknown' : isConstraintViolation(error) || isWriteConflict(error)
}

function queryAttributes(
  event: QueryStartEvent,
  query: { summary: string; procedure: string | undefined },
): Attributes {
  const attributes: Attributes = { 'db.system.name': 'neo4j', ...addressAttributes('server', event.address) }
  if (query.summary) attributes['db.query.summary'] = query.summary
  if (query.procedure) attributes['db.stored_procedure.name'] = query.procedure
  if (event.database !== undefined) attributes['db.namespace'] = event.database
  return attributes
}

/** A retry may span several statements, so it goes on the caller's span. */
function noteRetry({ error, attempt, delay }: RetryEvent): void {
  trace.getActiveSpan()?.addEvent('cypherwire.retry', {
    'error.type': errorType(error),
    'cypherwire.retry.attempt': attempt,
    'cypherwire.retry.delay': delay / 1000,
  })
}

function outcomeAttributes(event: QueryEvent): Attributes {
  const { summary, error } = event
  const attributes: Attributes = summary ? addressAttributes('network.peer', summary.server.address) : {}
  if (summary) attributes['db.system.name'] = systemName(summary.server)
  if (summary?.database !== undefined) attributes['db.namespace'] = summary.database
  if ('error' in event) attributes['error.type'] = errorType(error)
  if (error instanceof ServerError) attributes['db.response.status_code'] = error.code
  return attributes
}

/** OpenTelemetry has `neo4j` among its names, which is also the nearest for a server that the driver does not know. */
function systemName({ dialect, dialectName = dialect }: ServerInfo): string {
  return dialectName === 'unknown' ? dialect : dialectName
}

function errorType(error: unknown): string {
  if (error instanceof CypherwireError) return error.code
  return isError(error) ? error.name : '_OTHER'
}

function addressAttributes(prefix: string, address: string): Attributes {
  const [, host = address, port] = /^\[?(.*?)\]?:(\d+)$/.exec(address) ?? []
  return { [`${prefix}.address`]: host, ...(port !== undefined && { [`${prefix}.port`]: Number(port) }) }
}

/** Programs repeat a few texts, but one that builds its texts must not fill the memory. */
function cached<T>(compute: (text: string) => T): (text: string) => T {
  const cache = new Map<string, T>()
  return (text) => {
    if (text.length > maxCachedLength) return compute(text)
    const value = cache.get(text) ?? compute(text)
    if (cache.size >= maxCachedTexts) cache.clear()
    cache.set(text, value)
    return value
  }
}
