import { LocalDate } from 'cypherwire'
import { describe, expect, test } from 'vitest'
import { fileWith } from '../../../cli/test/terminal.js'
import { primaryTargets } from '../support/servers.js'
import { containing, setUp } from './support.js'

describe.for(primaryTargets)('$name', (target) => {
  test('runs a script for cypher-shell and Browser', async () => {
    const { run, label, stored } = setUp(target)
    const script = `:use system
      :param name => 'neo' + '4j'
      SHOW DATABASES YIELD name WHERE name = $name RETURN DISTINCT name;
      :use neo4j;
      :param {
        born: date('1815-12-10'),
        five: 5.0
      }
      :params {"half": $five / 2}
      :auto UNWIND [1, 2] AS id
        CALL { WITH id CREATE (:${label} {id: id, born: $born, half: $half, given: $given}) } IN TRANSACTIONS OF 1 ROW;
      :param
      :exit
      CREATE (:${label});`
    expect(await run(['run', fileWith(script), '-f', 'ndjson', '-p', 'given=x'])).toMatchObject({
      code: 0,
      stdout: '{"name":"neo4j"}\n',
      stderr: containing('parameters: given, name, '),
    })
    const rest = { born: new LocalDate(1815, 12, 10), half: 2.5, given: 'x' }
    expect(await stored()).toEqual([1, 2].map((id) => ({ id, ...rest })))
  })
})

const [bolt] = primaryTargets

test.for([
  [':begin', ':commit', ''],
  ['BEGIN', 'COMMIT', 'SCHEMA AWAIT'],
])("runs APOC's export with %s", async ([begin, commit, wait]) => {
  const { run, label, stored } = setUp(bolt)
  const script = `${begin}\n${commit}\n${wait}
:param rows => [{_id:0, properties:{id:"a;\\"b"}}, {_id:1, properties:{id:"c"}}]
${begin}
UNWIND $rows AS row
CREATE (n:${label}{\`UNIQUE IMPORT ID\`: row._id}) SET n += row.properties;
${commit}
${begin}
MATCH (n:${label}) WITH n LIMIT 20000 REMOVE n.\`UNIQUE IMPORT ID\`;
${commit}
`
  expect(await run(['run', fileWith(script)])).toMatchObject({ code: 0 })
  expect(await stored()).toEqual([{ id: 'a;"b' }, { id: 'c' }])
})

test('heeds :access-mode, :param clear, and a :use above --transaction', async () => {
  const { run, label, stored } = setUp(bolt)
  const script = (input: string, ...flags: string[]) => run(['run', '-', ...flags], { input })
  expect((await script(`:access-mode read\nCREATE (:${label})`)).stderr).toMatch(/-:2: .*read access mode/i)
  expect((await script(':param a => 1\n:param clear\nRETURN $a')).stderr).toMatch(/-:3: .*ParameterMissing\)\n$/)
  expect((await script(':param {\na: 1,\nb: nosuch(1)}')).stderr).toContain('-:3: Unknown function')
  expect(await script(`:use missing\nCREATE (:${label})`, '--transaction')).toMatchObject({
    code: 1,
    stderr: containing('DatabaseNotFound'),
  })
  expect(await stored()).toEqual([])
})
