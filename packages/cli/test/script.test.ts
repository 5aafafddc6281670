import { writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { parseScript } from '@cypherwire/core/internal'
import { expect, test } from 'vitest'
import { cli, fileWith } from './terminal.js'

test('splits only at real semicolons, and knows the line of each step', () => {
  const script =
    '// one; two\r\nRETURN \';\' AS `;` /* ; */;;\r\n:begin // go\r\n\r\nRETURN\r\n"\\";"\r\n;:commit\n/* end; */'
  expect(parseScript(script)).toMatchObject([
    { kind: 'statement', text: "RETURN ';' AS `;`", line: 2 },
    { kind: 'begin', line: 3 },
    { kind: 'statement', text: 'RETURN\r\n"\\";"', line: 5 },
    { kind: 'commit', line: 7 },
  ])
})

test.for([
  [':param a => 1', { map: '{a:  1}' }],
  [':PARAM a=>"x;y" // why', { map: '{a: "x;y"}' }],
  [':param a: 1;', { map: '{a:  1}' }],
  [':param `a b` [1]', { map: '{`a b`: [1]}' }],
  [':param 0 => 1', { map: '{`0`:  1}' }],
  [':param a =>\n  [1,\n  2]', { map: '{a: \n  [1,\n  2]}' }],
  [':param {\n a: 1, // one\n b: "}"\n}', { map: '{\n a: 1, // one\n b: "}"\n}' }],
  [':params {"a b": {"c": "d"}, \'e`\': 1}', { map: '{`a b`: {`c`: "d"}, `e```: 1}' }],
  [':param clear', { kind: 'clearParameters' }],
  [':params', { kind: 'listParameters' }],
  [':use my-graph.eu ', { database: 'my-graph.eu' }],
  [':use `my graph`;', { database: 'my graph' }],
  [':use', { kind: 'use', database: undefined }],
  [':auto\nMATCH (n)\nRETURN n;', { text: 'MATCH (n)\nRETURN n', autoCommit: true, line: 2 }],
  [':access-mode READ', { mode: 'read' }],
  [':source ../a b.cypher', { file: '../a b.cypher' }],
  ['BEGIN', { kind: 'begin' }],
  ['SCHEMA AWAIT', { text: 'CALL db.awaitIndexes()' }],
])('reads %j', ([command, step]) => {
  expect(parseScript(`${command}\nRETURN 1`)).toMatchObject([step, { text: 'RETURN 1' }])
})

// Nothing listens at this address, so a script that began to run would end with code 3.
const run = (file: string, ...flags: string[]) => cli(['run', file, '--url', 'bolt://127.0.0.1:1', ...flags])

test.for([
  [':play movies', ':2: :play is not supported'],
  [':param a', ':2: :param takes'],
  [':param a = 1', ':2: :param takes'],
  [':param a => { RETURN 1 }', ':2: :param takes'],
  [':commit', ':2: this :commit has no :begin'],
  [':begin\n:exit\n:commit', ':2: this :begin has no :commit'],
  [':begin\n:use system\n:commit', ':3: :use cannot be used in the transaction that opens on line 2'],
  [':begin\n:auto RETURN 1;\n:commit', ':3: :auto cannot be used'],
  [':begin RETURN 1;\n:commit', ':2: :begin takes nothing'],
  ["RETURN 'it\\';\nRETURN 2;", ':2: a string opens and never closes'],
  ['/* RETURN 2;', ':2: a comment opens and never closes'],
  [':source missing.cypher', ':2: there is no file missing.cypher'],
  [':source a.cypher', ':2: a.cypher would include itself'],
])('refuses %j before anything runs', async ([script, message]) => {
  expect(await run(fileWith(`RETURN 1;\n${script}`, 'a.cypher'))).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`a.cypher${message}`),
  })
})

test('names the included script that has the fault, and a transaction inside --transaction', async () => {
  const file = fileWith('RETURN 1;\n:source b.cypher', 'a.cypher')
  writeFileSync(join(dirname(file), 'b.cypher'), '\n\n:sysinfo')
  expect((await run(file)).stderr).toContain('b.cypher:3: :sysinfo')
  expect((await run(fileWith(':begin\n:commit'), '--transaction')).stderr).toContain(':1: :begin cannot be used with')
})
