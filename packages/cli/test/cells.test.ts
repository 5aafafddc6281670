import { expect, test } from 'vitest'
import { cli, dryRun } from './terminal.js'

const csvOf = (cells: string[]) => `k,v\n${cells.map((cell) => `k,"${cell.replaceAll('"', '""')}"\n`).join('')}`

/** The column's values as JSON text, with `-` for one that is left out. */
async function read(cells: string[], flags: string[]) {
  const { stdout, stderr, code } = await dryRun(csvOf(cells), flags)
  const values = stdout.split('\n').slice(0, -1)
  return { code, stderr, values: values.map((line) => /"v":(.*)\}$/.exec(line)?.[1] ?? '-').join(' ') }
}

const typed = (flags: string) => ['-t', ...`v=${flags}`.split(' ')]
const times = (count: number, value: string) => Array(count).fill(value).join(' ')

test.for([
  [
    'integer',
    ['2.0', '+3', '007', '1,234', '1 234 567', "1'234", '1.2E+03', '１２', '−4', '(5)', '6-'],
    '2 3 7 1234 1234567 1234 1200 12 -4 -5 -6',
  ],
  [
    'integer',
    ['9223372036854775807', '-9223372036854775808.0', '12,34,567'],
    '9223372036854775807 -9223372036854775808 1234567',
  ],
  ['integer', ['1.234', '1.234.567', '2,00'], '1234 1234567 2'],
  ['integer --decimal-comma', ['1.000'], '1000'],
  ['integer', ['NULL', '\\N', 'NaN', 'n/a', 'NA', '#N/A', '<NA>', 'None', '-', ' '], times(10, '-')],
  [
    'float',
    ['5', '1.234', '.5', '5.', '1e-3', '-inf'],
    '5.0 1.234 0.5 5.0 0.001 {"$type":"Float","_value":"-Infinity"}',
  ],
  ['float', ['1,234', '1,234.5'], '1234.0 1234.5'],
  ['float', ['1,234', '1.234', '2,5', '1\u202f234,5'], '1.234 1234.0 2.5 1234.5'],
  ['float', ['0,125'], '0.125'],
  ['float --decimal-point', ['1,234'], '1234.0'],
  ['float', ['$1,234.50', '-$2', '$-3', '($4.00)'], '1234.5 -2.0 -3.0 -4.0'],
  ['percent', ['7%', '12,5 %'], '0.07 0.125'],
  ['boolean', ['TRUE', 't', 'Yes', '1', '1.0', 'False', 'f', 'N', '0'], `${times(5, 'true')} ${times(4, 'false')}`],
  [
    'date',
    [
      '1815-12-10',
      '1815/12/10',
      '10 Dec 1815',
      'December 10th, 1815',
      'Sun, 10-DEC-1815',
      '18151210',
      '1815年12月10日',
      '1815-12-10 00:00:00',
    ],
    times(8, '"1815-12-10"'),
  ],
  [
    'date',
    ['10.12.1815', '29.12.1906', '1/31/2024', '2/1/2024'],
    '"1815-12-10" "1906-12-29" "2024-01-31" "2024-02-01"',
  ],
  ['date', ['05/05/2024', 'NaT'], '"2024-05-05" -'],
  ['date --date-format DD/MM/YYYY', ['01/02/2024', '2024-01-02'], '"2024-02-01" "2024-01-02"'],
  ['date --date-format v=%m/%d/%y --date-format dmy', ['1/2/24', '1/2/69'], '"2024-01-02" "1969-01-02"'],
  ['date --date-format excel', ['45351', '2555'], '"2024-02-29" "1906-12-29"'],
  ['localdatetime --date-format excel', ['45351.5208333333'], '"2024-02-29T12:30:00"'],
  [
    'localdatetime',
    ['2/29/2024 12:30 AM', '29 Feb 2024, 1:05:09 pm', '2024-02-29'],
    '"2024-02-29T00:30:00" "2024-02-29T13:05:09" "2024-02-29T00:00:00"',
  ],
  [
    'datetime',
    [
      '2024-02-29 12:30:00+01',
      '2024-02-29T12:30+0100',
      'Thu, 29 Feb 2024 12:30:00 +0100',
      'Thu Feb 29 2024 12:30:00 GMT+0100 (CET)',
      '20240229T123000+0100',
      '20240229T1230+01',
      'Thu Feb 29 12:30:00 +01 2024',
      '29/Feb/2024:12:30:00 +0100',
      '[29/Feb/2024:12:30:00 +0100]',
    ],
    times(9, '"2024-02-29T12:30:00+01:00"'),
  ],
  [
    'datetime --timezone Europe/Oslo',
    ['2024-07-01 12:00', '2024-07-01 12:00:00.5 UTC'],
    '"2024-07-01T12:00:00+02:00[Europe/Oslo]" "2024-07-01T12:00:00.5Z"',
  ],
  ['datetime', ['20240105T134500Z', 'Fri Jan  5 13:45:00 UTC 2024'], times(2, '"2024-01-05T13:45:00Z"')],
  ['datetime --date-format unix-ms', ['1709209800250', '-1'], '"2024-02-29T12:30:00.25Z" "1969-12-31T23:59:59.999Z"'],
  ['time', ['9:05', '12 PM', '09:05:00+02:00'], '"09:05:00" "12:00:00" "09:05:00+02:00"'],
  ['duration', ['P1DT2H30M', '1 days 02:30:00', '1 day, 2:30:00', '1d 2h 30m'], times(4, '"P1DT2H30M"')],
  ['duration', ['-00:00:01.5', '1 year 2 mons', '90 min'], '"PT-1.5S" "P1Y2M" "PT1H30M"'],
  [
    'point',
    [
      '{latitude: 55.6, longitude: 13}',
      'SRID=4326;POINT(13 55.6)',
      '{"srid":4326,"x":13,"y":55.6}',
      "point({x: 13, y: 55.6, crs: 'WGS-84'})",
      '{"type":"Point","coordinates":[13,55.6]}',
    ],
    times(5, '{"srid":4326,"x":13,"y":55.6}'),
  ],
  ['point --point-format lat,lon', ['(55.6, 13)', 'POINT (13 55.6)'], times(2, '{"srid":4326,"x":13,"y":55.6}')],
  ['list', ['a; b', '["a","b"]', "['a', 'b']", '{a,"b"}', '[a, b]'], times(5, '["a","b"]')],
  ['list', ['[]', `["it's", 'a\\'b']`, '[x];[y]'], `[] ["it's","a'b"] ["[x]","[y]"]`],
  ['float[] --list-delimiter |', ['1|2.5', '[1, 2.5]', '[1.  2.5]'], times(3, '[1.0,2.5]')],
  ['date[]', ['01/02/2024;13/02/2024'], '["2024-02-01","2024-02-13"]'],
  ['json', ['{"a": [1, 2.0]}'], '{"a":[1,2.0]}'],
  ['json -l L', ['{"a": 1}', '[1]'], '"{\\"a\\":1}" [1]'],
])('reads as %s: %j', async ([flags, cells, values]) => {
  const result = await read(cells, typed(flags))
  expect(result.values, result.stderr).toBe(values)
})

test.for([
  ['integer', ['1', '2.5'], ":3: '2.5' in column 'v' is not of type integer"],
  ['integer', ['1.234'], '--decimal-comma'],
  ['integer', ['1,000'], '--decimal-point or --decimal-comma'],
  ['integer', ['1.234', '2.0'], ":2: '1.234'"],
  ['integer', ['9223372036854775808'], 'within 64 bits'],
  ['integer', ['1.23457E+15'], 'A spreadsheet has rounded it'],
  ['float', ['1', '1,234'], ":3: '1,234' in column 'v' may have a decimal point or a decimal comma"],
  ['float', ['1.5', '2,5'], "as '1.5' on line 2 shows, and a decimal comma"],
  ['float --decimal-comma', ['1.5'], 'decimal mark'],
  ['float', ['1,23,4.5'], 'not of type float'],
  ['float', ['#DIV/0!'], 'not of type float'],
  ['float', ['5 kg'], 'not of type float'],
  ['float', ['1e999'], 'not of type float'],
  ['float', ['$1', '€1'], 'Other amounts in the column are in $'],
  ['float', ['12%'], 'the type percent'],
  ['boolean', ['2'], 'not of type boolean'],
  ['date', ['10.12.1815'], '--date-format dmy or --date-format mdy'],
  ['date', ['31.01.2024', '01/02/2024'], ":3: '01/02/2024'"],
  ['date', ['31/01/2024', '01/31/2024'], '--date-format dmy or --date-format mdy'],
  ['date --date-format mdy', ['31/01/2024'], 'no such day'],
  ['date', ['2023-02-29'], 'no such day'],
  ['date', ['1/31/24'], 'two digits'],
  ['date', ['45351'], '--date-format excel'],
  ['date', ['2024-02-29 12:30'], 'time of day'],
  ['datetime', ['2024-02-29 12:30'], '--timezone'],
  ['datetime --timezone UTC', ['2024-02-29 12:30 CST'], 'a zone like'],
  ['datetime', ['2024-02-29T12:30[Mars/Olympus]'], 'zone is not known'],
  ['datetime --date-format unix', ['1709209800250'], 'too large'],
  ['localdatetime', ['2024-02-29T12:30Z'], 'It has a zone'],
  ['duration', ['1:30'], 'not of type duration'],
  ['point', ['55.6, 13'], '--point-format'],
  ['point', ['{latitude: 130, longitude: 55}'], 'between -90 and 90'],
  ['integer[]', ['1;x'], "See the item 'x'"],
  ['integer[]', ['1,234'], '--list-delimiter'],
])('refuses as %s: %j', async ([flags, cells, message]) => {
  expect(await read(cells, typed(flags))).toEqual({ code: 1, values: '', stderr: expect.stringContaining(message) })
})

test('says what it decided, and counts what it left out', async () => {
  const { stderr } = await read(['01/02/2024', 'NULL', '13/02/2024', 'NULL'], typed('date'))
  expect(stderr).toContain("'v' is read with the day first, as '13/02/2024' on line 4 shows")
  expect(stderr).toContain('left out: NULL (2)')
  expect((await read(['1.234'], typed('float'))).stderr).toContain("point, as in '1.234'. If not, add --decimal-comma")
})

test.for([
  [['1', '-2', 'NA'], 'integer'],
  [['1,234', '1,234,567'], 'integer'],
  [['1', '2.5'], 'float'],
  [['5.0'], 'float'],
  [['True', 'False'], 'boolean'],
  [['01.02.2024', '13.02.2024'], 'date'],
  [['2024-02-29', '2024-02-29 12:30'], 'localdatetime'],
  [['2024-02-29T12:30Z'], 'datetime'],
  [['12:30:00'], 'localtime'],
  [['PT1H'], 'duration'],
  [['[1, 2]', '[]'], 'integer[]'],
  [['[1, 2.5]'], 'float[]'],
  [["['a']"], 'string[]'],
  ...['007', '00.5', '+4670123', '1e3', '192.168.100.200', '555 123 456', '18446744073709551616', '1.2.3', 'x'].map(
    (cell) => [['1', cell], undefined],
  ),
  [['NO', 'NA'], undefined],
  [['9007199254740993', '0.5'], undefined],
])('infers for %j the type %s', async ([cells, type]) => {
  const inferred = await read(cells, ['--infer'])
  expect(/--type '?v=([\w[\]]+)/.exec(inferred.stderr)?.[1]).toBe(type)
  expect(inferred).toMatchObject({ code: 0, values: (await read(cells, typed(type ?? 'string'))).values })
})

test.for([['1,234'], ['01/02/2024']])('does not guess at %s when it infers', async (cells) => {
  expect(await read(cells, ['--infer'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('no other row tells'),
  })
})

test('the last row of a long file or pipe settles the first', async () => {
  const input = csvOf([...Array(10_000).fill('01/02/2024'), '01/13/2024'])
  const flags = ['--dry-run', '-t', 'v=date']
  for (const { stdout } of [await dryRun(input, flags), await cli(['import', '-', ...flags], { input })]) {
    expect(stdout.slice(0, 27)).toBe('{"k":"k","v":"2024-01-02"}\n')
  }
})
