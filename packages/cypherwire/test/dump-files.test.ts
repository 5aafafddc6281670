import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { afterAll, expect, test } from 'vitest'
import { reading, withTemporaryFile } from '../src/dump/files.js'
import { readForeign } from '../src/dump/foreign/index.js'
import { dump, restore } from '../src/dump/index.js'
import { openDump } from '../src/dump/reader.js'
import { DumpWriter } from '../src/dump/writer.js'
import { Point } from '../src/index.js'

const directory = mkdtempSync(join(tmpdir(), 'cypherwire-foreign-'))
afterAll(() => rmSync(directory, { recursive: true }))

async function read(content: string | Buffer) {
  const [path, nodes, relationships] = [join(directory, 'graph'), [], []]
  writeFileSync(path, content)
  const sink = {
    addNode: (node) => nodes.push(node),
    addRelationship: (one) => relationships.push(one),
    drain: async () => {},
  }
  const warnings = await reading(path, (file) => readForeign(file, 'graph', sink))
  return { nodes, relationships, warnings }
}

const nodes = [
  '{"type":"node","id":"0","labels":["A","b c"],"properties":{"name":"Zoë","n":7}}',
  '{"type":"node","id":"1"}',
]
const link = '{"type":"relationship","id":"0","label":"R","properties":{"w":2.0},"start":{"id":"0"},"end":{"id":"1"}}'
const graphml = (body: string) => `<?xml version="1.0" encoding="UTF-8"?>\n<graphml>\n${body}\n</graphml>\n`
const node = (properties: string) => `{"type":"node","id":"0","properties":${properties}}`
const csv =
  '"_id:id","_labels:label","name","n:long","_start:id","_end:id","_type:label","w:double"\n"0",":A:b c","Zoë","7",,,,\n"1","","","",,,,\n,,,,"0","1","R","2.0"\n'

test.each([
  ['JSON lines', `${[link, ...nodes].join('\n')}\n`],
  ['a JSON array', `[${nodes},\n${link}]`],
  ['JSON by kind', `{\n "nodes": [${nodes}], "rels": [${link}]}`],
  ['JSON by id', `{"nodes":{"0":${nodes[0]},"1":${nodes[1]}},"rels":{"0":${link}}}`],
  ['CSV', csv],
  ['CSV from a spreadsheet', `${csv.replaceAll('"', '').replaceAll(',', ';')};;;;;;;\n  \n`],
])('%s gives the same graph, however it is saved', async (layout, text) => {
  const windows = `\ufeff${text.replaceAll('\n', '\r\n')}`
  for (const saved of [text, `\n${text}\n`, windows, Buffer.from(windows, 'utf16le'), gzipSync(text)]) {
    expect(await read(saved)).toEqual({
      nodes: [
        [0, ['A', 'b c'], { name: 'Zoë', n: 7n }],
        [1, [], {}],
      ],
      relationships: [[0, 1, 'R', { w: 2 }]],
      warnings: layout.startsWith('CSV') ? [expect.stringContaining('are text')] : [],
    })
  }
})

test('JSON keeps points, floats in lists and any key', async () => {
  const text = node(
    '{"p":{"crs":"wgs-84","latitude":2.0,"longitude":1.0,"height":null},"l":[1.5,2,"NaN"],"__proto__":"a","no":null}',
  )
  expect(Object.entries((await read(text)).nodes[0][2])).toEqual([
    ['p', new Point(4326, 1, 2)],
    ['l', [1.5, 2, Number.NaN]],
    ['__proto__', 'a'],
  ])
})

test("GraphML keeps other tools' ids, defaults and types, and says what it leaves out", async () => {
  const text = graphml(`<key id="d0" for="node" attr.name="ok" attr.type="boolean"><default>True</default></key>
    <key id="d1" for="edge" attr.name="weight" attr.type="double"/><key id="d2" for="node" yfiles.type="nodegraphics"/>
    <key id="l" attr.name="l" attr.type="string" attr.list="long"/><key id="labelV" attr.type="string"/>
    <graph edgedefault="undirected"><edge source="Ada" target="n1"><data key="d1"> INF </data></edge>
    <node id="Ada"><data key="d2"><y:Shape><y:node/></y:Shape></data><data key="labelV"><![CDATA[P]]></data></node>
    <node id="n1"><data key="d0">0</data><data key="l">[9007199254740993]</data></node></graph>`)
  expect(await read(text)).toEqual({
    nodes: [
      ['Ada', ['P'], { ok: true, id: 'Ada' }],
      [1e15 + 1, [], { ok: false, l: [9007199254740993n] }],
    ],
    relationships: [['Ada', 1e15 + 1, 'RELATED', { weight: Number.POSITIVE_INFINITY }]],
    warnings: [expect.stringContaining('"d2", which holds XML')],
  })
})

test.each([
  ['id,name\n1,Ada\n', 'use `cypherwire import`'],
  ['_id,name\n1,Ada\n', 'use `cypherwire import`'],
  ['{"name": "Ada"}', 'record 1 is no node'],
  ['{"nodes": 3}', 'no node'],
  [`[${nodes[0]},`, 'cut short'],
  [nodes[0].slice(0, -1), 'cut short'],
  [`${nodes[0]}\n${nodes[0]}`, 'two nodes have the id "0"'],
  [`${nodes[0]}\n${link}`, '1 end(s) that are no node of the file, such as "1"'],
  [node('{"a":{"b":1}}'), 'cannot store, in "a"'],
  [node('{"a":[1,"b"]}'), 'cannot store, in "a"'],
  [node('{"a":9223372036854775808}'), 'cannot store, in "a"'],
  [csv.replace('"Zoë"', 'Z"oë'), 'Invalid Opening Quote'],
  [`${csv}1,2`, 'row 5: it has 2 cells'],
  // As APOC 5.26 writes it.
  [csv.replace('n:long', 'n:int').replace('"7"', '""'), 'column "n" is empty: with useTypes'],
  [csv.slice(0, -3), 'Quote Not Closed'],
  [csv.replace('"7"', '"7.5"'), 'row 2: "n" is declared as long'],
  [Buffer.from(csv, 'latin1'), 'not UTF-8'],
  [Buffer.from('DZV1\x28\xb5\x2f\xfd', 'latin1'), 'A dump of neo4j-admin'],
  [gzipSync(csv).subarray(0, -9), 'unexpected end'],
  ['<html></html>', 'root <html>'],
  [graphml('<graph><node id="a"/>').slice(0, -12), 'cut short'],
  [graphml('<graph><hyperedge/></graph>'), 'line 3 has a hyperedge'],
  [graphml('<graph><node id="a"><graph/></node></graph>'), 'nested graph'],
])('%j is refused', async (content, message) => {
  await expect(read(content)).rejects.toMatchObject({
    code: 'Cypherwire.BadDump',
    message: expect.stringContaining(message),
  })
})

test('a dump has a sample of text that is too long for HTTP, so that a restore can refuse it first', async () => {
  const { samples } = await withTemporaryFile(async (file) => {
    const writer = new DumpWriter(file, {})
    writer.addNode([0, [], { short: 'a', long: 'a'.repeat(20_000_001) }])
    await writer.finish([])
    return openDump(file, 'graph', undefined)
  })
  expect(Object.values(samples).map(({ length }) => length)).toEqual([20_000_001])
})

test('options and paths are checked before the driver is used', async () => {
  await expect(dump(undefined, 'a', { allowchanges: true })).rejects.toThrow("Did you mean 'allowChanges'?")
  await expect(dump(undefined, directory)).rejects.toThrow('must be a file')
  await expect(restore(undefined, join(directory, 'none'))).rejects.toThrow('Cannot read')
})
