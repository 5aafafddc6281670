import { QueryDocumentReader, QueryLinesReader } from '../src/apis/query/readers.js'
import { JoltReader } from '../src/apis/transactional/jolt-reader.js'

export const typed = (type, value) => `{"$type":"${type}","_value":${value}}`

/** Each framing, with a way to wrap rows of one column in a whole body. */
export const formats = [
  {
    name: 'Jolt',
    Reader: JoltReader,
    body: (values) =>
      `{"header":{"fields":["v"]}}\n${values.map((value) => `{"data":[${value}]}\n`).join('')}` +
      '{"summary":{"stats":{"relationship_deleted":2}}}\n{"info":{"lastBookmarks":["b"]}}\n',
    string: (text) => `{"U":${JSON.stringify(text)}}`,
    float: (text) => `{"R":"${text}"}`,
    integer: (text) => `{"Z":"${text}"}`,
    list: (items) => `{"[]":[${items}]}`,
  },
  ...[
    {
      name: 'JSON Lines',
      Reader: QueryLinesReader,
      body: (values) =>
        `{"$event":"Header","_body":{"fields":["v"]}}\n${values.map((value) => ` {"$event":"Record","_body":[${value}]}\n`).join('')}` +
        ' {"$event":"Summary","_body":{"counters":{"relationshipsDeleted":2},"bookmarks":["b"]}}\n',
    },
    {
      name: 'one document',
      Reader: QueryDocumentReader,
      body: (values) =>
        `{"data":{"fields":["v"],"values":[${values.map((value) => `[${value}]`)}]},` +
        '"resultConsumedAfter":125,"counters":{"relationshipsDeleted":2},"bookmarks":["b"]}',
    },
  ].map((framing) => ({
    ...framing,
    string: (text) => typed('String', JSON.stringify(text)),
    float: (text) => typed('Float', `"${text}"`),
    integer: (text) => typed('Integer', `"${text}"`),
    list: (items) => typed('List', `[${items}]`),
  })),
]

export function read(Reader, body, { piece = Number.POSITIVE_INFINITY, ...settings } = {}) {
  const bytes = typeof body === 'string' ? new TextEncoder().encode(body) : body
  const values = []
  const reports = []
  const sink = { header() {}, row: ([value]) => values.push(value), footer: (report) => reports.push(report) }
  const reader = new Reader(sink, { integers: 'auto', maxDepth: 512, maxMessageBytes: 1 << 28, ...settings })
  for (let at = 0; at < bytes.length; at += piece) reader.push(bytes.subarray(at, at + piece))
  return { values, reports, reader }
}
