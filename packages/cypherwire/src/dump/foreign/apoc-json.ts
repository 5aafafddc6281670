import { messageOf, setOwn } from '@cypherwire/core/internal'
import { Tokenizer, TokenParser, type TokenParserOptions } from '@streamparser/json'
import { Point, type Value, type ValueMap } from '../../index.js'
import { type CheckedGraph, Fault } from './checked-graph.js'

const srids: Readonly<Record<string, number>> = {
  cartesian: 7203,
  'cartesian-3d': 9157,
  'wgs-84': 4326,
  'wgs-84-3d': 4979,
}

/** Tells 2 from 2.0, and keeps all the digits of an integer. */
class ExactTokenizer extends Tokenizer {
  protected override parseNumber(text: string): number {
    return (/[.e]/i.test(text) ? Number(text) : BigInt(text)) as number
  }
}

/** Reads each of APOC's layouts: a record on each line, one array, or `nodes` and `rels` as arrays or by id. */
export async function readApocJson(text: AsyncIterable<string>, graph: CheckedGraph, start: string): Promise<void> {
  const paths = start.startsWith('[') ? ['$.*'] : /^\{\s*"(?:nodes|rels)"/.test(start) ? ['$.*.*'] : ['$']
  let count = 0
  await parseJson(text, { paths, keepStack: false, separator: '' }, (record) => {
    count++
    const { type, id, labels = [], label, start, end, properties = {} } = Object(record)
    const isMap = typeof properties === 'object' && properties !== null && !Array.isArray(properties)
    const hasLabels = Array.isArray(labels) && labels.every((name) => typeof name === 'string')
    if (type === 'node' && isId(id) && hasLabels && isMap) graph.addNode(String(id), labels, propertiesOf(properties))
    else if (type === 'relationship' && isId(start?.id) && isId(end?.id) && typeof label === 'string' && isMap) {
      graph.addRelationship(String(start.id), String(end.id), label, propertiesOf(properties))
    } else {
      throw new Fault(
        `record ${count} is no node or relationship as APOC exports them. For rows, use \`cypherwire import\``,
      )
    }
  })
}

async function parseJson(
  text: AsyncIterable<string>,
  options: TokenParserOptions,
  take: (value: unknown) => void,
): Promise<void> {
  const [tokenizer, parser] = [new ExactTokenizer(), new TokenParser(options)]
  tokenizer.onToken = (token) => parser.write(token)
  parser.onValue = ({ value }) => take(value)
  const asFault = (work: () => void, problem: string): void => {
    try {
      work()
    } catch (error) {
      throw error instanceof Fault ? error : new Fault(`${problem}: ${messageOf(error)}`)
    }
  }
  for await (const piece of text) asFault(() => tokenizer.write(piece), 'this is not valid JSON')
  asFault(() => tokenizer.end(), 'it is cut short')
  asFault(() => parser.end(), 'it is cut short')
}

function isId(id: unknown): boolean {
  return typeof id === 'string' || typeof id === 'bigint'
}

function propertiesOf(given: Record<string, unknown>): ValueMap {
  const properties: ValueMap = {}
  for (const [key, value] of Object.entries(given)) if (value !== null) setOwn(properties, key, valueFrom(value))
  return properties
}

function valueFrom(value: unknown): Value {
  if (Array.isArray(value)) {
    // NaN and the infinities are written as text.
    const areFloats = value.some((item) => typeof item === 'number')
    return value.map((item) =>
      areFloats && /^(?:-?\d+|NaN|-?Infinity)$/.test(String(item)) && typeof item !== 'number'
        ? Number(item)
        : valueFrom(item),
    )
  }
  const { crs, longitude, latitude, height, x = longitude, y = latitude, z = height } = Object(value)
  const srid = typeof value === 'object' ? srids[crs] : undefined
  if (typeof srid !== 'number' || x == null || y == null) return value as Value
  return new Point(srid, Number(x), Number(y), z == null ? undefined : Number(z))
}
