import { readFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { gzipSync } from 'node:zlib'
import { utils, write } from '@e965/xlsx'
import AdmZip from 'adm-zip'
import { expect, test } from 'vitest'
import { cli, dryRun, fileWith, rowsOf, words } from './terminal.js'

// The fixtures were written by openpyxl, XlsxWriter (mac.xlsx, which counts days from 1904) and pyarrow.
const fixture = (name: string) => fileURLToPath(new URL(`fixtures/${name}`, import.meta.url))
const read = (name: string, flags = '') => cli(['import', fixture(name), '--dry-run', ...words(flags)])

test('reads the chosen sheet of a workbook, with its types', async () => {
  expect((await read('people.xlsx')).stderr).toContain("--sheet: 'People', 'Sales'\n")
  expect(rowsOf((await read('people.xlsx', '--sheet people')).stdout)).toBe(
    '{id:1,name:" Ada",zip:"007",score:5.0,born:"1915-12-10",seen:"2024-02-29T12:30:01",at:"09:05:00",ok:true}' +
      '{id:2,name:"Émile",score:2.5,born:"2000-01-01",seen:"2024-03-01T00:00:00",at:"23:59:59",ok:false}',
  )
  expect((await read('people.xlsx', '--sheet Sales')).stderr).toContain(':4: this looks like a row of totals')
})

test('reads Parquet with its types and every digit', async () => {
  expect(rowsOf((await read('people.parquet')).stdout)).toBe(
    '{id:4611686018427387905,small:1,score:5.0,name:"Ada",born:"1815-12-10",local:"1969-12-31T23:59:59.999999999",' +
      'instant:"2024-02-29T12:30:00.25Z",at:"09:05:00.000001",price:-19.9,big:4611686018427387905,counts:[1,2],' +
      'bytes:"AP8=",nested:{n:1,m:{k:2}}}{id:2,score:2.5,name:"",counts:[]}{id:3,small:-3}',
  )
})

test('sets rejected rows aside as NDJSON that keeps their types', async () => {
  const rejects = fileWith('')
  expect((await read('people.parquet', `-t name=integer --rejects ${rejects}`)).code).toBe(5)
  expect(readFileSync(rejects, 'utf8')).toContain('"born":{"$type":"Date","_value":"1815-12-10"}')
})

test.for(['people.xlsx', 'people.parquet'])('refuses %s when it is cut off, or piped', async (name) => {
  const bytes = readFileSync(fixture(name))
  expect(await dryRun(bytes.subarray(0, -30))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Cannot read'),
  })
  expect((await dryRun(gzipSync(bytes))).stderr).toContain('named and not piped')
})

test.for([
  ['cells.xlsx', '--sheet errors', ":3: '#DIV/0!' in column 'ratio' is an error"],
  ['cells.xlsx', '--sheet errors -t ratio=string --null #DIV/0!', ":4: '#N/A' in column 'ratio' is an error"],
  ['cells.xlsx', '--sheet formulas', ":2: '=1+1' in column 'twice' has no stored result"],
  ['mac.xlsx', '--sheet Lists', ":2: '=1+1' in column 'sum' has no stored result"],
  ['cells.xlsx', '--sheet sections', ':3: the cells A3:B3 are merged across columns'],
  ['cells.xlsx', '--sheet ids', ":3: '4111111111111110' in column 'id' has more than the 15 digits"],
  ['cells.xlsx', '--sheet ids -t id=string', ':3: '],
  ['cells.xlsx', '--sheet ids -t id=integer', ':4: '],
  [
    'cells.xlsx',
    '--sheet early',
    'before March 1900, where spreadsheets differ by a day. To load it as it is, add --type day=date',
  ],
  ['cells.xlsx', '--sheet mixed', ":3: column 'n' has cells of two types"],
  ['cells.xlsx', '--sheet stray', ':1048576: column 16384 has no name'],
  ['people.xlsx', '--sheet People --max-row-length 20', 'the row is longer than the limit of 20 characters'],
  ['people.parquet', '--max-row-length 20', ':1: the row is longer than the limit of 20 characters'],
  ['digits.parquet', '', ":2: '-12345678901234567.89' in column 'amount' has more digits than a float holds"],
  ['digits.parquet', '--ignore amount', "'18446744073709551615' in column 'serial' does not fit 64 bits"],
])('stops at %s with %s', async ([name, flags, message]) => {
  expect(await read(name, flags)).toEqual({ code: 1, stdout: '', stderr: expect.stringContaining(message) })
})

test.for([
  ['cells.xlsx', '--sheet errors --null #DIV/0! --null #N/A', '{name:"a",ratio:0.5}{name:"b"}{name:"c"}'],
  ['cells.xlsx', '--sheet formulas --ignore twice', '{name:"a"}'],
  ['cells.xlsx', '--sheet merged', '{team:"red",name:"Ada",room:1}{team:"red",name:"Alan",room:2}'],
  ['cells.xlsx', '--sheet formats', '{zip:"00501",spent:"PT36H1.5S",share:0.25,day:"1815-12-10",at:"00:00:00"}'],
  ['cells.xlsx', '--sheet mixed -t n=float', '{name:"a",n:2.0}{name:"b",n:1234.5}{name:"c"}'],
  ['cells.xlsx', '--sheet early -t day=date', '{name:"a",day:"1900-01-01"}'],
  ['mac.xlsx', '', '{day:"2024-02-28",eastern:"2024-02-28",sum:2}{day:"2024-02-29",eastern:"2024-02-29",sum:2}'],
  [
    'digits.parquet',
    '-t amount=string -t serial=string',
    '{amount:"1.5",amounts:[0.05],serial:"1"}' +
      '{amount:"-12345678901234567.89",amounts:["12345678901234567.89"],serial:"18446744073709551615"}',
  ],
])('reads %s with %s', async ([name, flags, rows]) => {
  const { stdout, stderr, code } = await read(name, flags)
  expect([code, rowsOf(stdout)], stderr).toEqual([0, rows])
})

test('sets aside the rows that have an error, and loads the others', async () => {
  const rejects = fileWith('')
  const { code, stdout } = await read('cells.xlsx', `--sheet errors --rejects ${rejects}`)
  expect([code, rowsOf(stdout)]).toEqual([5, '{name:"a",ratio:0.5}'])
  expect(readFileSync(rejects, 'utf8')).toContain('"row":{"name":"b","ratio":"#DIV/0!"}')
})

test.for([
  ['0.00', '5.0', 'float'],
  ['[$€-407] #,##0.0#', '5.0', 'float'],
  ['0%', '5.0', 'float'],
  ['#,##0', '5', 'integer'],
  ['0" sq.0%"', '5', 'integer'],
])('a whole number in the format %s is read as %s, and the type is named', async ([z, text, type]) => {
  const sheet = utils.aoa_to_sheet([['fee'], [{ t: 'n', v: 5, z }]])
  const { stdout, stderr } = await dryRun(write(utils.book_new(sheet), { type: 'buffer', bookType: 'xlsx' }))
  expect([rowsOf(stdout), stderr]).toEqual([`{fee:${text}}`, expect.stringContaining(`: fee (${type})`)])
})

test('refuses a sheet whose empty cells would fill the memory', async () => {
  const rows = `<row><c r="XFD1"><v>1</v></c></row>${'<row><c><v>1</v></c></row>'.repeat(20_000)}`
  const workbook = new AdmZip(fixture('mac.xlsx'))
  workbook.updateFile('xl/worksheets/sheet2.xml', Buffer.from(`<worksheet><sheetData>${rows}</sheetData></worksheet>`))
  expect((await dryRun(workbook.toBuffer())).stderr).toMatch(
    /with the empty cells out to XFD1, takes 1251 MB, and the limit is/,
  )
})

test('refuses a workbook with a flipped bit', async () => {
  const bytes = readFileSync(fixture('mac.xlsx'))
  bytes[bytes.indexOf('xl/worksheets/sheet2.xml') + 300] ^= 4
  expect(await dryRun(bytes)).toMatchObject({ code: 1, stderr: expect.stringContaining('it is damaged') })
})
