// Gives each statement an OpenTelemetry span, and prints what an exporter would get.
import { BasicTracerProvider, InMemorySpanExporter, SimpleSpanProcessor } from '@opentelemetry/sdk-trace-base'
import { connect } from 'cypherwire'
import { instrument } from 'cypherwire/otel'

const exporter = new InMemorySpanExporter()
const tracerProvider = new BasicTracerProvider({ spanProcessors: [new SimpleSpanProcessor(exporter)] })

const db = connect()
instrument(db, { tracerProvider })
await db.read("MATCH (p:Person {name: 'Ada'})-[:KNOWS]->(friend) RETURN count(friend)")

for (const span of exporter.getFinishedSpans()) console.log(span.name, span.attributes)
console.log(db.metrics())
await db.close()
