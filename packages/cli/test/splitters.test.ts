import { parse } from 'csv-parse/sync'
import { toCsv } from 'cypherwire/streams'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { CsvRecords } from '../src/import/formats/csv-records.js'
import { JsonRecords } from '../src/import/formats/json-records.js'
import { cli } from './terminal.js'

const cell = fc.string({ unit: fc.constantFrom(...'ab ,;|\t"\'=@\r\n'), maxLength: 8 })
const pieceLength = fc.integer({ min: 1, max: 20 })

function inPieces(splitter, text: string, length: number) {
  const pieces = text.match(new RegExp(`.{1,${length}}`, 'gs')) ?? []
  return [...pieces.flatMap((piece) => splitter.split(piece, false)), ...splitter.split('', true)]
}

test('splits CSV as csv-parse does, wherever its pieces end', () => {
  const written = cell.map((text) => (/[,"\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text))
  const lines = fc.array(fc.array(written, { minLength: 2, maxLength: 4 }).map((cells) => cells.join(',')))
  fc.assert(
    fc.property(lines, fc.constantFrom('\n', '\r\n', '\r'), pieceLength, (texts, lineEnd, length) => {
      const text = texts.join(lineEnd)
      const records = inPieces(
        new CsvRecords({ delimiter: ',', quote: '"', backslashEscapes: false, maxRowLength: 1000 }),
        text,
        length,
      )
      expect(records.map(({ cells }) => cells)).toEqual(
        parse(text, { relax_column_count: true, record_delimiter: lineEnd }),
      )
      expect(records.map((record) => record.text)).toEqual(texts)
      expect(records.at(-1)?.line ?? 1).toBe(
        ['', ...texts]
          .slice(0, -1)
          .join('\n')
          .split(/\r\n?|\n/).length || 1,
      )
    }),
    { seed: 16, numRuns: 500 },
  )
})

test('splits JSON into its objects, wherever its pieces end', () => {
  const objects = fc.array(fc.dictionary(fc.string(), fc.jsonValue({ maxDepth: 2 })))
  fc.assert(
    fc.property(objects, fc.constantFrom(0, 2), fc.boolean(), pieceLength, (rows, indent, asArray, length) => {
      const text = asArray
        ? JSON.stringify(rows, null, indent)
        : rows.map((row) => JSON.stringify(row, null, indent)).join('\n')
      const found = inPieces(new JsonRecords(100_000), text, length).map((record) => JSON.parse(record.text))
      expect(JSON.stringify(found)).toBe(JSON.stringify(rows))
    }),
    { seed: 16, numRuns: 200 },
  )
})

test('finds the array at a path, wherever the pieces end', () => {
  const others = fc.dictionary(fc.constantFrom('a', 'b', 'x'), fc.jsonValue({ maxDepth: 2 }))
  fc.assert(
    fc.property(others, others, fc.array(others), pieceLength, (outer, inner, rows, length) => {
      const text = JSON.stringify({ ...outer, a: { ...inner, b: rows } }, null, length % 2)
      const found = inPieces(new JsonRecords(100_000, 'a.b'), text, length).map((record) => JSON.parse(record.text))
      expect(JSON.stringify(found)).toBe(JSON.stringify(rows))
    }),
    { seed: 16, numRuns: 100 },
  )
})

test('import reads back the text of any CSV that the driver writes, with no flag for its layout', async () => {
  const rows = fc.array(fc.record({ a: cell.map((text) => `${text}x`), b: cell.filter(Boolean) }), { minLength: 1 })
  await fc.assert(
    fc.asyncProperty(
      rows,
      fc.constantFrom(',', ';'),
      fc.constantFrom(['a'], ['a', 'b']),
      async (all, delimiter, columns) => {
        let input = ''
        for await (const text of toCsv(all, { delimiter, columns })) input += text
        const { stdout } = await cli(['import', '-', '--dry-run', '--unescape-formulas'], { input })
        expect(stdout).toBe(all.map((row) => `${JSON.stringify(row, columns)}\n`).join(''))
      },
    ),
    { seed: 16, numRuns: 300 },
  )
})
