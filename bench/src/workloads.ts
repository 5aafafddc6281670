// biome-ignore lint/suspicious/noExplicitAny: each driver has its own classes, and the checksum proves the shape
export type Row = any

export interface Statement {
  readonly text: string
  readonly parameters: Record<string, unknown>
}

export interface Workload {
  /** What `size` counts, for the report. */
  readonly unit: string
  readonly size: number
  /** `stream`: auto-commit, row by row. `read`: a managed read for each. `batch`: write transactions of `BATCH_SIZE`. */
  readonly mode: 'stream' | 'read' | 'batch'
  readonly callers?: number
  /** The reader waits for a timer after every so many rows. */
  readonly pauseEvery?: number
  statements(size: number): Statement[]
  /** A number that depends on every value of the row. Sums of these are exact, so their order does not matter. */
  digest(row: Row): number
  /** The rows that must come back, worked out without a driver or a server. */
  model(size: number): Iterable<Row>
}

export const BATCH_SIZE = 20
export const STORED_NODES = 100_000
export const LABEL = 'CypherwireBench'

// The official driver sends every native number as a float.
const each = 'UNWIND range(1, toInteger($size)) AS i'
const prose = 'Größe, 図書館, naïve café and Ελληνικά. '.repeat(50)
const embedding = Array.from({ length: 768 }, (_, index) => (index - 383.5) / 1024)
const firstInstant = 1_700_000_000

const one = (text: string) => (size: number) => [{ text, parameters: { size } }]
const ofText = (text: string): number => text.length + text.charCodeAt(text.length - 1)

function* numbered(size: number, row: (i: number) => Row): Iterable<Row> {
  for (let i = 1; i <= size; i++) yield row(i)
}

function sum(items: Row[], digest: (item: Row) => number): number {
  let total = 0
  for (const item of items) total += digest(item)
  return total
}

const scalars = (i: number): Row => ({ id: i, name: `person-${i}`, score: i * 0.25, active: i % 2 === 0, age: i % 90 })
const whole = (value: Row): number => (typeof value === 'number' ? value : value.toNumber())
const ofScalars = (row: Row): number =>
  whole(row.id) + ofText(row.name) + row.score + (row.active ? 1 : 0) + whole(row.age)

const person = (i: number): Row => ({
  labels: [LABEL],
  properties: { ...scalars(i), email: `person-${i}@example.com`, created: firstInstant * 1000 + i },
})
const ofPerson = ({ labels, properties }: Row): number =>
  ofText(labels[0]) +
  ofScalars(properties) +
  ofText(properties.email) +
  (whole(properties.created) - firstInstant * 1000)

/** Stores `person(i)` for a range of `i`, in chains of four joined by three relationships. */
export const storePeople = `
  UNWIND range($first, $last, 4) AS head
  CREATE (a:${LABEL})-[:KNOWS {since: head}]->(b:${LABEL})<-[:KNOWS {since: head}]-(c:${LABEL})-[:KNOWS {since: head}]->(d:${LABEL})
  WITH head, [a, b, c, d] AS people UNWIND range(0, 3) AS place
  WITH people[place] AS p, head + place AS i
  SET p = {id: i, name: 'person-' + i, score: i * 0.25, active: i % 2 = 0, age: i % 90,
    email: 'person-' + i + '@example.com', created: ${firstInstant * 1000} + i}`

const rows: Workload = {
  unit: 'rows of five scalars',
  size: 500_000,
  mode: 'stream',
  statements: one(
    `${each} RETURN i AS id, 'person-' + i AS name, i * 0.25 AS score, i % 2 = 0 AS active, i % 90 AS age`,
  ),
  digest: ofScalars,
  model: (size) => numbered(size, scalars),
}

const zoned: Workload = {
  unit: 'datetimes with a named zone',
  size: 100_000,
  mode: 'stream',
  statements: one(
    `${each} RETURN datetime({epochSeconds: ${firstInstant} + i * 600, timezone: 'Europe/Stockholm'}) AS at`,
  ),
  digest: ({ at }) =>
    at.epochSeconds === undefined
      ? Date.UTC(at.year, at.month - 1, at.day, at.hour, at.minute, at.second) / 1000 -
        at.timeZoneOffsetSeconds +
        ofText(at.timeZoneId)
      : at.epochSeconds + ofText(at.zone),
  model: (size) => numbered(size, (i) => ({ at: { epochSeconds: firstInstant + i * 600, zone: 'Europe/Stockholm' } })),
}

const point: Workload = {
  unit: 'one-row reads, one at a time',
  size: 2000,
  mode: 'read',
  statements: (size) => [
    ...numbered(size, (i) => ({ text: "RETURN $i AS id, 'person-' + toInteger($i) AS name", parameters: { i } })),
  ],
  digest: (row) => row.id + ofText(row.name),
  model: (size) => numbered(size, scalars),
}

function sendMaps(batches: number, city = (i: number): string | string[] => `city-${i % 500}`): Workload {
  const map = (i: number): Row => ({ ...scalars(i), city: city(i) })
  const slices = (size: number): Row[][] => {
    const length = Math.ceil(size / batches)
    return [...numbered(batches, (batch) => [...numbered(length, (i) => map((batch - 1) * length + i))])]
  }
  const text = `UNWIND $maps AS m
    RETURN sum(m.id + size(m.name) + m.score + toInteger(m.active) + m.age + size(m.city)) AS total`
  const weigh = (m: Row): number => m.id + m.name.length + m.score + Number(m.active) + m.age + m.city.length
  return {
    unit: `six-field maps sent in ${batches === 1 ? 'one statement' : `${batches} batches`}`,
    size: 100_000,
    mode: 'stream',
    statements: (size) => slices(size).map((maps) => ({ text, parameters: { maps } })),
    digest: (row) => row.total,
    model: (size) => slices(size).map((maps) => ({ total: sum(maps, weigh) })),
  }
}

export const workloads = {
  rows,
  nodes: {
    unit: 'nodes of seven properties',
    size: STORED_NODES,
    mode: 'stream',
    statements: one(`MATCH (p:${LABEL}) WHERE p.id <= $size RETURN p`),
    digest: (row) => ofPerson(row.p),
    model: (size) => numbered(size, (i) => ({ p: person(i) })),
  },
  zoned,
  // Cypherwire works out the wall clock only when asked, so this one asks.
  'zoned-clock': {
    ...zoned,
    unit: 'such datetimes, with day and hour read',
    size: 20_000,
    digest: ({ at }) => at.day * 24 + at.hour,
    model: (size) => {
      const clock = new Intl.DateTimeFormat('sv', { timeZone: 'Europe/Stockholm', day: 'numeric', hour: 'numeric' })
      return numbered(size, (i) => {
        const parts = clock.formatToParts((firstInstant + i * 600) * 1000)
        return { at: Object.fromEntries(parts.map(({ type, value }) => [type, Number(value)])) }
      })
    },
  },
  embeddings: {
    unit: 'lists of 768 floats',
    size: 10_000,
    mode: 'stream',
    statements: (size) => [{ text: `${each} RETURN i, $embedding AS embedding`, parameters: { size, embedding } }],
    digest: (row) => {
      let total = row.i
      for (let index = 0; index < row.embedding.length; index++) total += row.embedding[index] * index
      return total
    },
    model: (size) => numbered(size, (i) => ({ i, embedding })),
  },
  paths: {
    unit: 'paths of four such nodes',
    size: STORED_NODES / 4,
    mode: 'stream',
    statements: one(`MATCH path = (a:${LABEL})-->()<--()-->() WHERE a.id % 4 = 1 AND a.id <= $size * 4 RETURN path`),
    digest: ({ path }) =>
      path.segments
        ? ofPerson(path.start) + sum(path.segments, (step) => ofPerson(step.end) + step.relationship.properties.since)
        : sum(path.nodes, ofPerson) + sum(path.relationships, (link) => link.properties.since),
    model: (size) =>
      numbered(size, (chain) => {
        const head = chain * 4 - 3
        const nodes = [0, 1, 2, 3].map((place) => person(head + place))
        return { path: { nodes, relationships: Array(3).fill({ properties: { since: head } }) } }
      }),
  },
  nested: {
    unit: 'rows with a map, lists and nulls',
    size: 100_000,
    mode: 'stream',
    statements: one(
      `${each} RETURN {id: i, tags: ['a', 'tag-' + i % 50], owner: {name: 'person-' + i}} AS item,
        range(0, i % 8) AS counts, CASE WHEN i % 3 = 0 THEN 'a note of more than sixteen bytes' END AS note`,
    ),
    digest: ({ item, counts, note }) =>
      item.id + sum(item.tags, ofText) + ofText(item.owner.name) + sum(counts, Number) + (note ? ofText(note) : 0),
    model: (size) =>
      numbered(size, (i) => ({
        item: { id: i, tags: ['a', `tag-${i % 50}`], owner: { name: `person-${i}` } },
        counts: [...numbered(i % 8, (count) => count)],
        note: i % 3 === 0 ? 'a note of more than sixteen bytes' : null,
      })),
  },
  text: {
    unit: `non-ASCII texts of ${prose.length.toLocaleString('en')} characters`,
    size: 20_000,
    mode: 'stream',
    statements: (size) => [{ text: `${each} RETURN i, $prose AS text`, parameters: { size, prose } }],
    digest: (row) => row.i + ofText(row.text) + row.text.charCodeAt(row.i % prose.length),
    model: (size) => numbered(size, (i) => ({ i, text: prose })),
  },
  collect: {
    unit: 'maps collected into one row',
    size: 200_000,
    mode: 'stream',
    statements: one(
      `${each} RETURN collect({id: i, name: 'person-' + i, score: i * 0.25, active: i % 2 = 0, age: i % 90}) AS maps`,
    ),
    digest: (row) => sum(row.maps, ofScalars),
    model: (size) => [{ maps: [...numbered(size, scalars)] }],
  },
  params: sendMaps(20),
  point,
  'point-64': { ...point, unit: 'one-row reads, 64 at a time', size: 4096, callers: 64 },
  batch: { ...point, unit: `statements, ${BATCH_SIZE} to a transaction`, size: 200, mode: 'batch' },
  'slow-reader': { ...rows, size: 1_000_000, pauseEvery: 1000 },
  'one-statement': { ...sendMaps(1), size: 200_000 },
  'maps-with-lists': {
    ...sendMaps(1, (i) => ['a', `tag-${i % 50}`, 'b']),
    unit: 'such maps that each hold a short list',
    size: 200_000,
  },
  'send-embeddings': {
    unit: 'lists of 768 floats sent in one statement',
    size: 1000,
    mode: 'stream',
    statements: (size) => [
      {
        text: 'UNWIND $embeddings AS embedding RETURN sum(size(embedding)) AS total',
        parameters: { embeddings: [...numbered(size, (i) => embedding.map((value) => Math.sin(value + i)))] },
      },
    ],
    digest: (row) => row.total,
    model: (size) => [{ total: size * embedding.length }],
  },
  callers: { ...point, unit: 'one-row reads, all at once', callers: Number.POSITIVE_INFINITY },
} as const satisfies Record<string, Workload>

export type WorkloadName = keyof typeof workloads
