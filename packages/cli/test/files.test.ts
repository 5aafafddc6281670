import { readFileSync } from 'node:fs'
import { gzipSync } from 'node:zlib'
import { Uuid, Vector } from 'cypherwire'
import { expect, test } from 'vitest'
import { readRow, writeRow } from '../src/exact-json.js'
import { cli, dryRun, fileWith } from './terminal.js'

const clean = 'name,zip,note\nAda,007,"a, ""b""; c"\nÉmile,1e3,\n'
const rows = '{"name":"Ada","zip":"007","note":"a, \\"b\\"; c"}\n{"name":"Émile","zip":"1e3"}\n'
const semicolons = 'name;zip;note\r\nAda;007;"a, ""b""; c"\r\nÉmile;1e3;\r\n'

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
  ['comments', `# Exported on 1 May, 2024\n# By Ada\n${clean}`],
  ['a Markdown fence', `\`\`\`csv\n${clean}\`\`\`\n`],
  ['gzip', gzipSync(clean)],
  ["pandas' row numbers", ',name,zip,note\n0,Ada,007,"a, ""b""; c"\n1,Émile,1e3,\n'],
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

test.for([
  ['in.csv', 'Full Name,age,note\nAda,36,x\n'],
  ['in.ndjson', '{"Full Name": "Ada", "age": 36, "note": {"a": 1}}\n'],
])('renames and leaves out columns of %s', async ([name, content]) => {
  const flags = ['--rename', 'full_name=name', '--rename', 'age=years', '-t', 'age=integer', '--ignore', 'NOTE']
  const { code, stdout, stderr } = await cli(['import', fileWith(content, name), '--dry-run', ...flags])
  expect({ code, stdout }).toEqual({ code: 0, stdout: '{"name":"Ada","years":36}\n' })
  expect(stderr).toContain("Column 'age' is imported as 'years'")
  expect(stderr).not.toMatch(/NOTE|No row has/)
})

test('takes a point among semicolons for the decimal mark where another column shows that', async () => {
  expect((await dryRun('a;b\n1.234;2.5', ['--infer'])).stdout).toBe('{"a":1.234,"b":2.5}\n')
})

test('reads rejected rows as it did the rest of their file, with the flags that it names', async () => {
  const content = Buffer.from('name\tn\tprice\tday\nA\t1\t2,5\t31/01/2024\nZoë\ttwo\t1.234\t01/02/2024\n', 'latin1')
  const [rejects, flags] = [fileWith(''), ['--encoding', 'windows-1252', '-t', 'n=integer']]
  const { stderr } = await dryRun(content, [...flags, '--infer', '--rejects', rejects])
  const decided = /replace --infer with: (.*)/.exec(stderr)[1].split(' ')
  const { stdout } = await dryRun(readFileSync(rejects, 'utf8').replaceAll('two', '2'), [...flags, ...decided])
  expect(stdout).toBe('{"name":"Zoë","n":2,"price":1234.0,"day":"2024-02-01"}\n')
})

test('reads back the bytes, vectors and UUIDs that query writes with --typed', () => {
  const vectors = [Int8Array.of(-1), BigInt64Array.of(2n ** 62n), Float32Array.of(0.1, 1), Float64Array.of(1e300, 2)]
  const row = {
    bytes: Uint8Array.of(0, 255),
    id: new Uuid('123e4567-e89b-12d3-a456-426614174000'),
    vectors: vectors.map((values) => new Vector(values)),
  }
  expect(readRow(writeRow(row, true))).toStrictEqual(row)
})

test('reads another encoding when told', async () => {
  expect((await dryRun(Buffer.from(clean, 'latin1'), ['--encoding', 'windows-1252'])).stdout).toBe(rows)
})

test.for([
  [Buffer.from(clean, 'latin1'), [], '--encoding windows-1252'],
  [Buffer.from('504b030400', 'hex'), [], 'as a workbook'],
  ['', [], 'no header'],
  ['a;b\nAu;1.234\nBad;12.500', ['--infer'], "'1.234' in column 'b' may have a decimal point or a decimal comma"],
  ['a,b\n1,2', ['--rename', 'a=b'], "two columns would be stored as 'b'"],
  ['a,b\n1,2', ['--ignore', 'c'], "there is no column 'c'"],
  ['a,b\n1,2', ['--key', 'a', '--ignore', 'A'], "'a' is a key"],
  ['a;b\n1.234;2,5', ['--infer'], "'1.234' in column 'a' may have a decimal point or a decimal comma"],
  [':ID,id\n1,2', [], 'Give it a name'],
  [Buffer.from('name,zip', 'utf16le'), [], '--encoding utf-16le'],
  ['a,b\n1,x\0\0\n', [], ':2: a cell holds a NUL character'],
  ['a,b,a\n1,2,3', [], ":1: the header names 'a' twice"],
  ['a,b\n"1\r\n1",2\n\n1,2,3\n4,5\n', [], ':5: 3 cells, but the header on line 1 has 2'],
  ['a,b\n1,2\nTotal: 1', [], ':3: 1 cells'],
  ['Sales, 2024\na,b,c\n1,2,3\n', [], '--header-line'],
  ['a,b\n1,2\na,b\n', [], ':3: the header comes again'],
  ['a,b\n1,2\n3,"open\n4,5\n', [], ':3: a quote opens and never closes'],
  ['a,b\n1,2', ['-q', 'CREATE ({x: row.a, y: row.`c`})'], "no column 'c'"],
  ['a,b\n,2', ['-l', 'L', '-k', 'a'], ":2: the key column 'a' is empty"],
  ['a,,b\n1,x,2\n', [], ':2: column 2 has no name'],
  ['a,b\n1,"5\\" nail"\n', [], ':2: a quote stands inside a quoted cell'],
  ['a\tb\n1\t"Open\n2\tx\n3\tsize 7"\n4\ty\n', [], ':2: a quoted cell runs to line 4'],
  ['a|b\n1|"Open\n2|size 7"\n', [], '--quote none'],
  ['a\tb\tc\n1\t"Open\tx\n2\tx\tsize 7"\n', [], ':2: a quoted cell runs to line 3'],
  ['tags\na;b\nc;d\n', [], 'add --header-line 1, with --delimiter none'],
  ['Id,ID\n1,2', ['-t', 'id=integer'], "'id' could be the column 'Id' or 'ID'"],
  ['ID,b\n1,2', ['-q', 'RETURN row.id, row.ID'], "calls one column 'ID' and 'id'"],
  [gzipSync(clean).subarray(0, -10), [], 'unexpected end of file'],
  ['[{"a":1},\n{"a":2}', [], ':1: the array that opens here never closes'],
  ['[{"a":1},\n2]', [], ':2: each row must be a JSON object'],
  ['{"a":18446744073709551616}', [], 'does not fit 64 bits'],
  ['{"a":{"b":1}}', ['-l', 'L'], '--type a=json'],
  ['{"a":1}\n{"a":}', ['--format', 'ndjson'], ':2: not valid JSON'],
])('names the fault in %j', async ([content, flags, message]) => {
  expect(await dryRun(content, flags)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
})

test('reads NDJSON with every digit', async () => {
  const { stdout } = await dryRun('\ufeff{"n":9007199254740993,"deep":{"x":[1.5]}}\r\n\r\n{"n":null}', [], 'data.jsonl')
  expect(stdout).toBe('{"n":9007199254740993,"deep":{"x":[1.5]}}\n{"n":null}\n')
})

test.for([
  ['one on each line', '{"a":1,"b":"}\\"{"}\n{"a":2.0}\n'],
  ['an array on one line', '[{"a":1,"b":"}\\"{"},{"a":2.0}]'],
  ['an indented array', '// By Ada\r\n[\r\n  {\r\n    "a": 1,\r\n    "b": "}\\"{",\r\n  },\r\n  {"a": 2.0},\r\n]\r\n'],
  ['indented objects', '{\n  "a": 1,\n  "b": "}\\"{"\n}\n{\n  "a": 2.0\n}\n'],
  ['a gzipped array', gzipSync('[{"a":1,"b":"}\\"{"},{"a":2.0}]')],
])('reads JSON objects as %s', async ([, content]) => {
  expect((await dryRun(content, [], 'data.json.gz')).stdout).toBe('{"a":1,"b":"}\\"{"}\n{"a":2.0}\n')
})

test.for([
  ['id,note\n1,"a;\nb;\nc;"\n', [], [{ id: '1', note: 'a;\nb;\nc;' }]],
  ['note\n"a;b\nc;d\ne;f"\n', [], [{ note: 'a;b\nc;d\ne;f' }]],
  [
    'id,path\n1,a|b|c\n2,d|e|f\n3,g|h|i\n',
    [],
    ['a|b|c', 'd|e|f', 'g|h|i'].map((path, at) => ({ id: `${at + 1}`, path })),
  ],
  ['tags\na;b\nc;d\n', ['-k', 'tags'], [{ tags: 'a;b' }, { tags: 'c;d' }]],
  ['People\na;b\nc;d\n', ['-k', 'a'], [{ a: 'c', b: 'd' }]],
  ['a,b\n1,"12 Main St\nSpringfield, IL"\n', [], [{ a: '1', b: '12 Main St\nSpringfield, IL' }]],
  ['a,b\n1,5" nail\n', [], [{ a: '1', b: '5" nail' }]],
  ['a\tb\n1\t"Weird Al" Yankovic\n', [], [{ a: '1', b: '"Weird Al" Yankovic' }]],
  [
    'a\tb\n1\t"Open\n2\t7"\n',
    ['--quote', 'none'],
    [
      { a: '1', b: '"Open' },
      { a: '2', b: '7"' },
    ],
  ],
  ['a\tb\n1\t"Open\n2\t7"\n', ['--quote', '"'], [{ a: '1', b: 'Open\n2\t7' }]],
  [' ID ,First Name\n1,Ada', ['-t', 'id=integer', '-q', 'RETURN row.first_name'], [{ id: 1, first_name: 'Ada' }]],
  ['id,ID\n1,2', ['-t', 'id=integer'], [{ id: 1, ID: '2' }]],
  ['{"ID":"1"}', ['-t', 'id=integer'], [{ id: 1 }]],
  ['{"firstName":"Ada"}', ['-q', 'RETURN coalesce(row.first_name, row.firstName)'], [{ firstName: 'Ada' }]],
  ['dc:title,dc:date\nx,May', [], [{ 'dc:title': 'x', 'dc:date': 'May' }]],
  ['a:date,b\nMay,x', ['-t', 'a:date=string'], [{ 'a:date': 'May', b: 'x' }]],
  [
    ':ID(P){id-type:long},n:int[],x:IGNORE,"at:datetime{timezone:+02:00}",:LABEL\n1,2;3,x,2024-01-01T00:00,A;B',
    [],
    [{ id: 1, n: [2, 3], at: '2024-01-01T00:00:00+02:00', ':LABEL': ['A', 'B'] }],
  ],
  ['__proto__,b\nx,y', [], [JSON.parse('{"__proto__":"x","b":"y"}')]],
])('finds the table in %j with %j', async ([content, flags, expected]) => {
  const { stdout, stderr } = await dryRun(content, flags)
  expect(
    stdout
      .split('\n')
      .slice(0, -1)
      .map((line) => JSON.parse(line)),
    stderr,
  ).toEqual(expected)
})

test.for([
  ['a,b\n1,"Open\n2,7"\n', 'each of which also looks like a row'],
  ['a,b\nNULL,1\nNULL,2\nx,3', "'a' has NULL (2), kept as text. To leave it out, add --null 'NULL'"],
  ["a,b\n'@ada,1", '--unescape-formulas'],
  ['a,b\nx ,1', '--trim'],
])('points out what may be wrong in %j', async ([content, message]) => {
  expect(await dryRun(content)).toMatchObject({ code: 0, stderr: expect.stringContaining(message) })
})

test('cleans text when asked', async () => {
  const flags = ['--null', 'NULL', '--trim', '--unescape-formulas']
  const { stdout } = await dryRun(`a,b,c,d,e,f\nNULL, x ,'@ada,''=1,'tis,="007"`, flags)
  expect(JSON.parse(stdout)).toEqual({ b: 'x', c: '@ada', d: "'=1", e: "'tis", f: '007' })
})

test.for([
  ['a;b\n1;x\ntwo;"y\ny"\n3;z;z\n4;"open\n5;w\n', ['two;"y\ny"', '3;z;z', '4;"open'], ['two', '2']],
  ['{"a":1,"b":"x"}\n{"a":"two"}\n{"a":3,\n{"a":5,"b":"w"}', ['{"a":"two"}', '{\\"a\\":3,'], ['"two"}', '2}']],
])('sets aside the faulty rows of %j, in a file that can be mended and loaded', async ([content, texts, mend]) => {
  const rejects = fileWith('from an earlier run')
  const flags = ['-t', 'a=integer', '--rejects']
  expect(await dryRun(content, [...flags, rejects])).toMatchObject({
    code: 5,
    stdout: '{"a":1,"b":"x"}\n{"a":5,"b":"w"}\n',
  })
  const written = readFileSync(rejects, 'utf8')
  for (const text of [...texts, "'two' in column 'a' is not of type integer"]) expect(written).toContain(text)
  const mended = written.replace(new RegExp(`(?<!')${mend[0]}`), mend[1])
  expect((await dryRun(mended, [...flags, rejects])).stdout).toMatch(/^\{"a":2\b.*\n$/)
  expect(await cli(['import', rejects, '--dry-run', '--rejects', rejects])).toMatchObject({ code: 2 })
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
