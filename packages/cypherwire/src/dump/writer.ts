import { createHash } from 'node:crypto'
import type { FileHandle } from 'node:fs/promises'
import { promisify } from 'node:util'
import { deflateRaw } from 'node:zlib'
import { type Value, type ValueMap, Vector } from '../index.js'
import { toSnapshot } from '../snapshot/index.js'
import { format, frameHeaderLength, frameKinds, magic, type Summary } from './format.js'
import { type GraphCounts, type GraphNode, type GraphRelationship, type GraphSink, refusal } from './graph.js'
import type { DumpOptions } from './options.js'
import { countsOf, type SchemaItem } from './schema.js'
import { idKey } from './unfinished.js'

// A frame is restored in one transaction, so these also bound the memory that takes, on both sides.
const mostRows = 10_000
const mostBytes = 4_000_000

/** In characters. */
const longestOverHttp = 20_000_000

interface OpenFrame {
  readonly kind: number
  rows: unknown[]
  bytes: number
}

/** Writes a dump. The same graph in the same order gives the same bytes, by which a copy that is resumed knows it. */
export class DumpWriter implements GraphSink {
  readonly #hash = createHash('sha256')
  readonly #nodes: OpenFrame = { kind: frameKinds.nodes, rows: [], bytes: 0 }
  readonly #relationships: OpenFrame = { kind: frameKinds.relationships, rows: [], bytes: 0 }
  readonly #summary = { nodes: 0, relationships: 0, samples: {} as Record<string, Value>, hasMigrations: false }
  readonly #full: { kind: number; content: unknown }[] = []
  #writing: Promise<void>

  constructor(
    private readonly file: FileHandle,
    private readonly options: Pick<DumpOptions, 'signal' | 'onProgress'>,
  ) {
    this.#writing = this.#append(Buffer.concat([Buffer.from(magic), Buffer.of(format)]))
    this.#writing.catch(() => {})
  }

  addNode(node: GraphNode): void {
    const [id, labels, properties] = node
    if (Object.hasOwn(properties, idKey))
      throw refusal(`The node ${id} has ${idKey}, which is of an unfinished restore`)
    this.#summary.nodes++
    this.#summary.hasMigrations ||= labels.includes('__Neo4jMigration')
    this.#add(this.#nodes, node, properties)
  }

  addRelationship(relationship: GraphRelationship): void {
    this.#summary.relationships++
    this.#add(this.#relationships, relationship, relationship[3])
  }

  /** The last frame is compressed and written while the caller reads on. */
  async drain(): Promise<void> {
    this.options.signal?.throwIfAborted()
    for (const { kind, content } of this.#full.splice(0)) {
      const snapshot = toSnapshot(content)
      await this.#writing
      this.#writing = this.#writeFrame(kind, snapshot)
      this.#writing.catch(() => {})
      const done = this.#summary.nodes + this.#summary.relationships
      this.options.onProgress?.({ stage: 'reading', done, total: undefined })
    }
  }

  /** Until this is called, the file has no end, and is refused. */
  async finish(schema: readonly SchemaItem[]): Promise<GraphCounts> {
    const summary: Summary = { ...this.#summary, schema }
    this.#close(this.#nodes)
    this.#close(this.#relationships)
    this.#full.push({ kind: frameKinds.summary, content: summary })
    await this.drain()
    await this.#writing
    await this.file.appendFile(this.#hash.digest())
    return { nodes: summary.nodes, relationships: summary.relationships, ...countsOf(schema) }
  }

  #add(frame: OpenFrame, row: unknown, properties: ValueMap): void {
    for (const key in properties) frame.bytes += key.length + this.#survey(properties[key] as Value)
    if (frame.rows.push(row) === mostRows || frame.bytes >= mostBytes) this.#close(frame)
  }

  /** Gives a value's rough size, and keeps a sample of its type. */
  #survey(value: Value): number {
    const { samples } = this.#summary
    if (typeof value === 'string') {
      if (value.length > longestOverHttp) samples['long String'] ??= value
      return 4 + value.length
    }
    if (typeof value === 'number' && !Number.isFinite(value)) samples['NaN or Infinity'] ??= value
    if (typeof value !== 'object' || value === null) return 9
    if (Array.isArray(value)) return value.reduce((sum: number, item) => sum + this.#survey(item), 4)
    if (value instanceof Uint8Array) {
      samples.bytes ??= Uint8Array.of(0)
      return value.length
    }
    samples[value.constructor.name] ??= value
    return value instanceof Vector ? value.values.byteLength : 32
  }

  #close(frame: OpenFrame): void {
    if (frame.rows.length > 0) this.#full.push({ kind: frame.kind, content: frame.rows })
    frame.rows = []
    frame.bytes = 0
  }

  async #writeFrame(kind: number, snapshot: Uint8Array): Promise<void> {
    const body = await promisify(deflateRaw)(snapshot, { level: 3, chunkSize: 1 << 20 })
    const header = Buffer.alloc(frameHeaderLength, kind)
    header.writeUInt32BE(body.length, 1)
    await this.#append(Buffer.concat([header, body]))
  }

  #append(bytes: Buffer): Promise<void> {
    this.#hash.update(bytes)
    return this.file.appendFile(bytes)
  }
}
