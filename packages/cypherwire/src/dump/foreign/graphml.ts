import { setOwn } from '@cypherwire/core/internal'
import { parse } from 'lossless-json'
import { SaxesParser } from 'saxes'
import type { Value, ValueMap } from '../../index.js'
import { type CheckedGraph, Fault } from './checked-graph.js'
import { labelsOf, readTyped, untyped } from './typed-text.js'

type Attributes = Readonly<Record<string, string | undefined>>

interface Key {
  readonly name: string
  readonly domain: string
  readonly type: string | undefined
  /** APOC's extension: the type of a list's items. */
  readonly itemType: string | undefined
  fallback?: string
}

/** The `data` of a node or an edge. */
type Data = { readonly key: Key; readonly text: string }[]

/** As APOC's own import names an edge that has no label. */
const defaultType = 'RELATED'

export async function readGraphml(text: AsyncIterable<string>, graph: CheckedGraph): Promise<void> {
  const parser = new SaxesParser()
  // APOC gives a key of nodes and one of edges the same id, so each is kept under its domain too.
  const keys = new Map<string, Key>()
  const open: { name: string; attributes: Attributes }[] = []
  let data: Data = []
  /** Inside `data` or `default`, at this depth. Its text is `undefined` once it has shown to hold elements. */
  let value: { depth: number; text: string | undefined } | undefined

  parser.on('error', (error) => {
    throw new Fault(`this XML is cut short or not valid, at ${error.message}`)
  })
  parser.on('opentag', ({ name: qualified, attributes }) => {
    const name = qualified.slice(qualified.indexOf(':') + 1)
    const parent = open.at(-1)?.name
    open.push({ name, attributes })
    if (value) value.text = undefined
    else if (!parent && name !== 'graphml') throw new Fault(`this is XML with the root <${name}>, and not GraphML`)
    else if (name === 'hyperedge' || (name === 'graph' && parent !== 'graphml')) {
      throw new Fault(`line ${parser.line} has a ${name === 'graph' ? 'nested graph' : name}, which Neo4j cannot hold`)
    } else if (name === 'data' || name === 'default') value = { depth: open.length, text: '' }
    else if (name === 'node' || name === 'edge') data = []
    else if (name === 'key') keys.set(`${attributes.for ?? 'all'} ${attributes.id}`, keyOf(attributes))
  })
  for (const event of ['text', 'cdata'] as const) {
    parser.on(event, (piece: string) => {
      if (value?.text !== undefined) value.text += piece
    })
  }
  parser.on('closetag', () => {
    const isEndOfValue = value?.depth === open.length
    const { name, attributes } = open.pop() as (typeof open)[number]
    if (value && isEndOfValue) {
      const { name: holder, attributes: ofHolder } = open.at(-1) as (typeof open)[number]
      const id = name === 'default' ? ofHolder.id : attributes.key
      const domain = name === 'default' ? ofHolder.for : holder
      const key = keys.get(`${domain} ${id}`) ?? keys.get(`all ${id}`) ?? keyOf({ id })
      if (value.text === undefined)
        graph.warnings.add(`Left out the data ${JSON.stringify(key.name)}, which holds XML, such as a drawing`)
      else if (name === 'default') key.fallback = value.text
      else if (holder === 'node' || holder === 'edge') data.push({ key, text: value.text })
      else graph.warnings.add(`Left out the data ${JSON.stringify(key.name)}, which is of no node or edge`)
      value = undefined
    } else if (!value && (name === 'node' || name === 'edge')) {
      for (const key of keys.values()) {
        const applies = key.fallback !== undefined && (key.domain === name || key.domain === 'all')
        if (applies && !data.some((given) => given.key === key)) data.push({ key, text: key.fallback as string })
      }
      try {
        if (name === 'node') addNode(graph, attributes, data)
        else addEdge(graph, attributes, data)
      } catch (error) {
        throw error instanceof Fault ? new Fault(`line ${parser.line}: ${error.message}`) : error
      }
    }
  })

  for await (const piece of text) parser.write(piece)
  parser.close()
}

function keyOf(attributes: Attributes): Key {
  const { id = '', for: domain = 'all', 'attr.name': name = id, 'attr.type': type, 'attr.list': itemType } = attributes
  return { name, domain, type, itemType }
}

function addNode(graph: CheckedGraph, { id, labels }: Attributes, data: Data): void {
  if (id === undefined) throw new Fault('a node has no id')
  // Where APOC, TinkerPop and APOC's format for Gephi put them. A property may have the same name.
  const holdsLabels = ({ key: { name }, text }: Data[number]): boolean =>
    name === 'labelV' || ((name === 'labels' || name === 'TYPE') && text.startsWith(':'))
  const listed = take(data, holdsLabels)
  const properties = propertiesOf(graph, data)
  // An id such as n12 was made up by the exporter. Any other may be all that names the node.
  if (!/^n\d+$/.test(id) && !Object.hasOwn(properties, 'id')) properties.id = id
  graph.addNode(id, labelsOf(labels ?? listed ?? ''), properties)
}

function addEdge(graph: CheckedGraph, { source, target, label }: Attributes, data: Data): void {
  if (source === undefined || target === undefined) throw new Fault('an edge lacks its source or its target')
  const named = (wanted: string, text?: string): string | undefined =>
    take(data, (given) => given.key.name === wanted && given.text === (text ?? given.text))
  // APOC repeats the attribute as data.
  if (label) for (const name of ['label', 'TYPE']) named(name, label)
  const type = label || named('labelE') || named('label') || defaultType
  graph.addRelationship(source, target, type, propertiesOf(graph, data))
}

function take(data: Data, matches: (given: Data[number]) => boolean): string | undefined {
  const at = data.findIndex(matches)
  return at < 0 ? undefined : data.splice(at, 1)[0]?.text
}

function propertiesOf(graph: CheckedGraph, data: Data): ValueMap {
  const properties: ValueMap = {}
  for (const { key, text } of data) {
    const { name, type, itemType } = key
    if (Object.hasOwn(properties, name)) throw new Fault(`${JSON.stringify(name)} is given twice`)
    if (!type) graph.warnings.add(untyped)
    const isMissing = text.trim() === '' && (itemType !== undefined || (type ?? 'string') !== 'string')
    if (!isMissing) setOwn(properties, name, itemType ? listOf(text, itemType, name) : readTyped(text, type, name))
  }
  return properties
}

function listOf(text: string, itemType: string, name: string): Value {
  let items: unknown
  try {
    items = parse(text, undefined, String)
  } catch {}
  if (!Array.isArray(items)) throw new Fault(`${JSON.stringify(name)} is declared as a list, and has none`)
  return items.map((item) => readTyped(typeof item === 'object' ? JSON.stringify(item) : String(item), itemType, name))
}
