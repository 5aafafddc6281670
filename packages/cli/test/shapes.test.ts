import { readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { Readable } from 'node:stream'
import { describe, expect, test } from 'vitest'
import { say } from '../src/terminal.js'
import { cli, dryRun, fileWith, rowsOf, words } from './terminal.js'

const apocJson = '{"type":"node","id":"0","labels":["A"],"properties":{"a":1}}'

describe('a file of another shape', () => {
  test.for([
    ['1,Ada,1815-12-10\n2,Alan,1912-06-23', '', ":1: '1' looks like a value"],
    ['Ada,1815-12-10\nAlan,1912-06-23', '', '--columns'],
    ['Ada,1915,1952\nAlan,1912,1954', '', '--columns'],
    ['P001,Ada\nP002,Alan', '', '--columns'],
    ['ada@example.com\nalan@example.com', '', '--columns'],
    ['0 1\n0 2\n1 2', '', '--columns'],
    ['ada alan\nalan emmy', '', '--columns'],
    ['source target\n1 2\n2 3', '', '--delimiter space'],
    ['# Directed graph\n# 3 nodes\n0 1\n0 2', '', '--columns'],
    ['Person.id|Person.id\n1|2', '', '--columns a,b,c, and add --header-line 1'],
    ['Person.id|Person.id\n1|2', '--columns a,b', 'To replace it, add --header-line 1'],
    ['name\nSmith, John\nDoe, Jane\nRoe, Richard', '', '--delimiter none'],
    ['name\n\nSmith,John\n\nDoe,Jane\n\nRoe,Richard', '', '--delimiter none'],
    ['name\nAda\nAlan\nSmith, John', '', ':4: 2 cells, but the header on line 1 has 1. If the file has one column'],
    ['id,,\nx,a,b\ny,c,d', '', '--header-line 1'],
    ['id,,\n1,a,b\n2,c,d', '', '--header-line 1'],
    ['Sales,Q1\nitem,amount\na,1\nb,2', '', '--header-line 2'],
    ['a,b\n,kg\nx,1\ny,2', '', 'if it has units'],
    ['a,b\n,-\nx,1\ny,2', '', 'if it has units'],
    ['a,b\nx,1\ny,2\nTotal,3', '', ':4: this looks like a row of totals'],
    ['a,b\nx,1.5\ny,2\n,3.5\n\n', '', '--last-row'],
    ['a,b\n1,2\n3,4,5\n6,7', '', ':3: 3 cells, but the header on line 1 has 2. A cell that holds the delimiter'],
    ['a,b\n1,"say \\"hi\\""', '', '--backslash-escapes'],
    [Buffer.from('a\nx\né\n', 'latin1'), '', ':3: this line is not valid utf-8'],
    [Buffer.concat([Buffer.from('a\n'), Buffer.from('é\n'.repeat(40_000)), Buffer.of(0xe9, 10)]), '', ':40002: this'],
    ['<?xml version="1.0"?>\n<graphml>\n<node id="a"/>', '', 'GraphML, which holds a graph'],
    ['<people>\n  <person name="Ada"/>\n</people>', '', 'looks like XML'],
    ['- name: Ada\n- name: Alan\n', '', 'looks like YAML'],
    ['# People\npeople:\n  - Ada\n', '', 'looks like YAML'],
    ['name: Ada\ncity: London\n', '', 'looks like YAML'],
    ['CREATE (:A);\nCREATE (:B);', '', 'looks like a script'],
    ['| a | b |\n|---|---|\n| 1 | 2 |', '', 'Markdown'],
    [apocJson, '', "APOC's JSON export, which holds a graph and not a table. Load it with cypherwire restore"],
    [`{"nodes":[${apocJson}],"rels":[]}`, '', "APOC's JSON"],
    ['"_id","_labels","a","_start","_end","_type"\n"0",":A","1",,,', '', "APOC's CSV"],
    ['{"nodes":[{"a":1}],"links":[{"b":1}]}', '', '--rows nodes or --rows links'],
    ['{"a":{"0":1},"b":{"0":2}}', '', '--rows .'],
    ['{"data":[{"a":1}]}', '--rows items', "no array at 'items'"],
    ['{"data":[{"a":1}]', '--rows data', 'never closes'],
    ['[["a"],[1]]', '', 'must be a JSON object'],
    ['SQLite format 3\0', '', 'an SQLite database, and not text. import reads CSV'],
    ['BZh91AY&SY', '', 'bzip2'],
    [Buffer.from('89504e470d0a1a0a0000', 'hex'), '', 'is not text'],
    [':ID,:ACTION\n1,DELETE', '', "neo4j-admin's ':ACTION'"],
    [':ID,:-LABEL\n1,A', '', "neo4j-admin's ':-LABEL'"],
    ['a,"v:vector{coordinateType:float,dimensions:2}"\nx,1;2', '', "neo4j-admin's 'v:vector"],
    [':ID,born:itn\n1,2', '', "neo4j-admin's 'born:itn'"],
    ['n:int[]\n1;;2', '', 'An item is empty'],
    ['d\n2024-01-05 00:00 Nowhere/Land', '-t d=date', 'zone is not known'],
    ['a,v\nx,"10,20"', '--infer', "'10,20' in column 'v' may be a list"],
    ['a,v\nx,"101,102,103"', '--infer', "in column 'v' may be a list"],
    ['id\n1.23457E+11', '--infer', "in column 'id' may be an id that a spreadsheet has rounded"],
  ])('stops at %j with %s', async ([content, flags, message]) => {
    expect(await dryRun(content, words(flags))).toEqual({
      code: 1,
      stdout: '',
      stderr: expect.stringContaining(message),
    })
  })

  test.for([
    ['1,Ada\n2,Alan', '--columns id,name', '{id:"1",name:"Ada"}{id:"2",name:"Alan"}'],
    ['# Edges\n0 1\n0 2', '--columns a,b', '{a:"0",b:"1"}{a:"0",b:"2"}'],
    ['Person.id|Person.id\n1|2', '--columns a,b --header-line 1', '{a:"1",b:"2"}'],
    ['x\n1\n2', '--columns a --header-line 0', '{a:"x"}{a:"1"}{a:"2"}'],
    ['land,2019,2020\nSE,1.5,2', '', '{2019:"1.5",2020:"2",land:"SE"}'],
    ['Full Name\nAda Lovelace\nAlan Turing', '', '{"Full Name":"Ada Lovelace"}{"Full Name":"Alan Turing"}'],
    ['<TICKER>,<DATE>\nA,1', '', '{"<TICKER>":"A","<DATE>":"1"}'],
    ['name\nSmith, John\nDoe, Jane', '--delimiter none', '{name:"Smith, John"}{name:"Doe, Jane"}'],
    ['Sales\nitem,n\na,1\nb,2', '', '{item:"a",n:"1"}{item:"b",n:"2"}'],
    ['Source: ONS\nUnit: none\n\na,b\nx,y\n', '', '{a:"x",b:"y"}'],
    ['People\n\nname,city\nAda,London', '', '{name:"Ada",city:"London"}'],
    ['id,,\n1,,\n2,,', '', '{id:"1"}{id:"2"}'],
    ['code\na\n```\nb\n```\n', '', '{code:"a"}{code:"```"}{code:"b"}{code:"```"}'],
    [',name\n101,Ada\n205,Alan', '', '{id:"101",name:"Ada"}{id:"205",name:"Alan"}'],
    [',name\n1,Ada\n2,Alan', '', '{id:"1",name:"Ada"}{id:"2",name:"Alan"}'],
    ['"","name"\n"1","Ada"', '', '{name:"Ada"}'],
    ['a,b\nx,1\nTotal,1', '--last-row totals', '{a:"x",b:"1"}'],
    ['a,b\nx,1\nTotal,1', '--last-row data', '{a:"x",b:"1"}{a:"Total",b:"1"}'],
    ['a,b\nx,1\ny,2\nz,3', '', '{a:"x",b:"1"}{a:"y",b:"2"}{a:"z",b:"3"}'],
    ['a,b\r\nx,1\ny,2\rz,3', '', '{a:"x",b:"1"}{a:"y",b:"2"}{a:"z",b:"3"}'],
    ['a,b\n"\\"hi\\", \\\\","C:\\x"', '--backslash-escapes', '{a:"\\"hi\\", \\\\",b:"C:\\\\x"}'],
    ['a, b, c\n" x ",  y ,  "p, ""q"""', '', '{a:" x ",b:"y",c:"p, \\"q\\""}'],
    ['{"n":2,"data":[{"a":1},{"a":2}]}', '', '{a:1}{a:2}'],
    ['{"features": [\n{"a":1},\n{"a":2}\n]}', '', '{a:1}{a:2}'],
    ['{"r":{"x":[{"a":1}],"y":[{"a":2}]}}', '--rows r.y', '{a:2}'],
    ['{"data":[{"a":1}]}', '--rows .', '{data:[{a:1}]}'],
    ['{"data":[{"a":1}]}', '--query=RETURN(row.data)', '{data:[{a:1}]}'],
    ['{"data":[{"a":1}]}\n{"data":[]}', '', '{data:[{a:1}]}{data:[]}'],
    ['[{"a":NaN}]', '-t a=float', '{}'],
    [':ID,s:string[],t,u,n:int\n1,a; b;;c,"",,""', '', '{id:"1",s:["a"," b","","c"],t:""}'],
    ['v\n1.9\n1.10\n1.1', '--infer', '{v:"1.9"}{v:"1.10"}{v:"1.1"}'],
    ['v\n1.9\n1.10', '--infer', '{v:1.9}{v:1.1}'],
    ['v\n1.9\n1.10', '--infer --key v', '{v:"1.9"}{v:"1.10"}'],
    ['v\n1\nNA', '--infer --key v', '{v:"1"}{v:"NA"}'],
    ['v\n1\n20', '--infer --key v', '{v:1}{v:20}'],
    ['v\nTrue\ntrue', '--infer', '{v:"True"}{v:"true"}'],
    ['a,v\nx,555.123.456', '--infer', '{a:"x",v:"555.123.456"}'],
    ['a,v\nx,"10,20"', '--infer --decimal-comma', '{a:"x",v:10.2}'],
    ['a;v\nx;10,20', '--infer', '{a:"x",v:10.2}'],
    ['{"v":"1.10","n":"7"}', '--infer', '{v:"1.10",n:7}'],
    [
      'id,boss,x,y\n1,,a,b\n2,1,c,d',
      '--from P.id --to P.id=boss --foreign-key boss --keep y',
      '{id:"2",boss:"1",y:"d"}',
    ],
  ])('reads %j with %s', async ([content, flags, rows]) => {
    const { stdout, stderr, code } = await dryRun(content, words(flags))
    expect([code, rowsOf(stdout)], stderr).toEqual([0, rows])
  })

  test('keeps numbers apart in a column too long to compare', async () => {
    const cells = Array.from({ length: 21_000 }, (_, n) => `${n}.5`)
    const { stderr } = await dryRun(`v\n${cells.join('\n')}\n20999.50`, ['--infer'])
    expect(stderr).toContain('would become equal')
  })

  test('reads its rejected rows with the flags of a file that has no header', async () => {
    const rejects = fileWith('')
    const flags = words('--columns a,b -t b=integer')
    await dryRun('1 2\n3 x\n', [...flags, '--rejects', rejects])
    const { stdout } = await dryRun(readFileSync(rejects, 'utf8').replace(/x$/m, '4'), flags)
    expect(rowsOf(stdout)).toBe('{a:"3",b:4}')
  })

  test('says what can be read when given a folder', async () => {
    expect((await cli(['import', tmpdir(), '--dry-run'])).stderr).toContain(
      'is a folder. Name a file in it. import reads',
    )
  })
})

describe('limits', () => {
  test.for([
    ['', ','],
    ['a,b\n1,', 'x'],
    ['', ' '],
    ['{"a":"', 'x'],
    ['[{"a":1},', ' '],
    ['{"a":', '['],
  ])('refuses %j and then %j without end', async ([start, filler]) => {
    function* endless() {
      yield Buffer.from(start)
      while (true) yield Buffer.alloc(65_536, filler)
    }
    const { stderr } = await cli(words('import - --dry-run --max-row-length 200000'), {
      input: Readable.from(endless()),
    })
    expect(stderr).toMatch(/the limit of (200000 characters|25000 values)/)
  })

  test('takes a quote that stays open for too many lines for a stray one', async () => {
    expect((await dryRun(`a,b\n1,"${'\n'.repeat(100_001)}"`)).stderr).toContain(':2: a quote opens and never closes')
  })

  test('reads a long JSON row exactly', async () => {
    const row = `{"a":"${'é\\n'.repeat(200_000)}","b":["1",1.0,{"c":""}]}\n`
    expect((await dryRun(row, ['--format', 'ndjson'])).stdout === row).toBe(true)
  })

  test('refuses too many columns', async () => {
    expect((await dryRun(`${'a,'.repeat(20_000)}a\n`)).stderr).toContain('the limit is 20000')
  })

  // Each would take minutes if its time grew with the square of its length.
  test.for(['--infer', '-t v=list', '-t v=datetime', '-t v=duration', '-t v=point', '-t v=float'])(
    'reads long cells with %s',
    async (flags) => {
      const spaces = ' '.repeat(300_000)
      const cells = [`[${spaces}x`, `[a${spaces}']`, `2024-01-01 1:00${spaces}x`, '1'.repeat(300_000)]
      for (const cell of cells) expect([0, 1]).toContain((await dryRun(`k,v\nk,${cell}`, words(flags))).code)
    },
  )
})

describe('messages', () => {
  test.for([
    ['"a\x1b[2J\n::error::x",b\n1,2', ''],
    ['"a\x1b[2J\n::error::x",b\n1,2', '-k c'],
    ['a\n"\x1b[2J\n::error::x"', '-t a=integer'],
    ['{"\\u001b[2J\\n::error::x":{"a":1},"b":1}', '-l L'],
  ])('keep the text of %j on one line, and inert', async ([content, flags]) => {
    const { stderr } = await dryRun(content, words(flags))
    expect(stderr).toContain(String.raw`\u001b[2J\n::error::x`)
    expect([stderr.includes('\x1b'), stderr.includes('\n::')]).toEqual([false, false])
  })

  test("hold no CI runner's command", () => {
    let text = ''
    say({ stderr: { write: (written) => (text += written) } }, 'a\n  ::error::x ##[error] ##vso[task]')
    expect(text).toBe('a\n  \\u003a:error::x \\u0023#[error] \\u0023#vso[task]\n')
  })
})
