import { expect, test } from 'vitest'
import { cli, fileWith } from './terminal.js'

const clean = 'name,zip,note\nAda,007,"a, ""b""; c"\nÉmile,1e3,\n'
const rows = '{"name":"Ada","zip":"007","note":"a, \\"b\\"; c"}\n{"name":"Émile","zip":"1e3"}\n'
const semicolons = 'name;zip;note\r\nAda;007;"a, ""b""; c"\r\nÉmile;1e3;\r\n'
const dryRun = (content, flags = [], name?) => cli(['import', fileWith(content, name), '--dry-run', ...flags])

test.for([
  ['a clean file', clean],
  ['a BOM and CRLF', `\ufeff${clean.replaceAll('\n', '\r\n')}`],
  ['CR alone', clean.replaceAll('\n', '\r')],
  ['UTF-16', Buffer.from(`\ufeff${clean}`, 'utf16le')],
  ['semicolons', semicolons],
  ["Excel's sep line", `sep=;\r\n${semicolons}`],
  ['tabs', 'name\tzip\tnote\nAda\t007\t"a, ""b""; c"\nÉmile\t1e3\t'],
  ['empty rows', `\n${clean.replace('\n', '\n\n,,\n')} \n,,\n`],
  ['a title', `Our "best" people\n\n${clean}`],
  ['a padded title with a comma', `People, 2024;;\r\n;;\r\n${semicolons}`],
  ['empty columns at the end', clean.replaceAll('\n', ',,\n')],
  ['spaces after the commas', 'name, zip, note\nAda, 007, "a, ""b""; c"\nÉmile, 1e3, \n'],
])('reads %s, and retypes nothing', async ([, content]) => {
  expect(await dryRun(content)).toMatchObject({
    code: 0,
    stdout: rows,
    stderr: expect.stringContaining('as text, since no --type is given: name, zip, note'),
  })
})

test('tells a decimal comma from a delimiter, and reads one column', async () => {
  const typed = await dryRun('a;b\n1,5;2\n2,5;3\n', ['-t', 'a=float', '-t', 'b=integer', '--decimal-comma'])
  expect(typed.stdout).toBe('{"a":1.5,"b":2}\n{"a":2.5,"b":3}\n')
  expect((await dryRun('name\nAda\n"Lovelace, Ada"\n')).stdout).toBe('{"name":"Ada"}\n{"name":"Lovelace, Ada"}\n')
})

test('reads another encoding when told', async () => {
  expect((await dryRun(Buffer.from(clean, 'latin1'), ['--encoding', 'windows-1252'])).stdout).toBe(rows)
})

test.for([
  [Buffer.from(clean, 'latin1'), [], '--encoding windows-1252'],
  [Buffer.from('504b030400', 'hex'), [], 'Excel workbook'],
  ['', [], 'no header'],
  ['a,b,a\n1,2,3', [], ":1: the header names 'a' twice"],
  ['a,b\n"1\r\n1",2\n\n1,2,3\n4,5\n', [], ':5: 3 cells, but the header on line 1 has 2'],
  ['a,b\n1,2\nTotal: 1', [], ':3: 1 cells'],
  ['Sales, 2024\na,b,c\n1,2,3\n', [], '--header-line'],
  [',a\n0,x\n', [], ':2: column 1 has no name'],
  ['a,b\n1,2\na,b\n', [], ':3: the header comes again'],
  ['a,b\n1,2\n3,"open\n4,5\n', [], ':3: a quote opens and never closes'],
  ['a,b\n1,5" nail\n', [], ':2: a quote stands inside a cell'],
  ['a,b\n1,x\n"1,234",x', ['-t', 'a=integer'], ":3: '1,234' in column 'a' is not of type integer"],
  ['a;b\n1.234;x', ['-t', 'a=float', '--decimal-comma'], "'1.234' in column 'a'"],
  ['a,b\n01/02/2024,x', ['-t', 'a=date'], 'like 2024-02-29'],
  ['a,b\n1,2', ['-t', 'A=integer'], "no column 'A'. The header has: a, b"],
  ['a,b\n1,2', ['-q', 'CREATE ({x: row.a, y: row.`c`})'], "no column 'c'"],
  ['a,b\n,2', ['-l', 'L', '-k', 'a'], ":2: the key column 'a' is empty"],
  ['{"a":1}\n', [], '--format ndjson'],
  ['[\n{"a":1}\n]', ['--format', 'ndjson'], ':1: each line must be one whole JSON object'],
  ['{"a":1}\n{"a":}', ['--format', 'ndjson'], ':2: not valid JSON'],
])('names the fault in %j', async ([content, flags, message]) => {
  expect(await dryRun(content, flags)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
})

test('reads NDJSON with every digit', async () => {
  const { stdout } = await dryRun('\ufeff{"n":9007199254740993,"deep":{"x":[1.5]}}\r\n\r\n{"n":null}', [], 'data.jsonl')
  expect(stdout).toBe('{"n":9007199254740993,"deep":{"x":[1.5]}}\n{"n":null}\n')
})

test('gives help, and exit code 2 for wrong usage', async () => {
  expect(await cli(['--help'])).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/query.*run.*import.*ping.*server.*stub.*Exit codes/s),
  })
  expect(await cli(['qeury'])).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean query?') })
  expect(await cli(['query', 'RETURN 1', '--password=hunter2'])).toMatchObject({
    code: 2,
    stderr: expect.not.stringContaining('hunter2'),
  })
  expect(await cli(['query', 'RETURN 1', '-a', 'blot://x'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("'bolt'"),
  })
  expect(await cli(['query', 'RETURN 1', '-u', 'ada'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('NEO4J_PASSWORD'),
  })
  const bothFromStdin = [
    'import',
    '-',
    '--format',
    'ndjson',
    '-l',
    'L',
    '--password-file',
    '-',
    '-a',
    'bolt://127.0.0.1:1',
  ]
  expect((await cli(bothFromStdin, { input: '{"a":1}' })).stderr).toContain('both the password and the input')
  expect(await cli(['import', 'x.csv'])).toMatchObject({ code: 2, stderr: expect.stringContaining('--label') })
})
