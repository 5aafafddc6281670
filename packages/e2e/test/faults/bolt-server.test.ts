import { BoltFailure, startBoltServer, startScriptedServer } from '@cypherwire/testing'
import neo4j from 'neo4j-driver'
import { describe, expect, onTestFinished, test } from 'vitest'

function officialDriver(url, password = 'right') {
  const driver = neo4j.driver(url, neo4j.auth.basic('ada', password), { fetchSize: 7, maxConnectionPoolSize: 1 })
  onTestFinished(() => driver.close())
  return driver
}

describe.each(['4.4', '5.0', '5.1', '5.4', '5.7', '5.8', '6.0'])('neo4j-driver on the Bolt server at %s', (version) => {
  async function start() {
    const server = await startBoltServer({
      versions: [version],
      authenticate({ credentials }) {
        if (credentials !== 'right') throw new BoltFailure('Neo.ClientError.Security.Unauthorized')
      },
      run({ text, parameters, connection }) {
        if (text === 'echo') return { columns: ['value'], rows: [[parameters.value]] }
        if (text === 'user') return { columns: ['name'], rows: [[connection.auth.principal]] }
        if (text === 'rows') return { columns: ['n'], rows: Array.from({ length: 50 }, (_, n) => [n]) }
        throw new BoltFailure('Neo.ClientError.Statement.SyntaxError', 'Say what?')
      },
    })
    onTestFinished(async () => {
      await server.close()
      expect(server.violations).toEqual([])
    })
    return server
  }

  test('routes, streams, commits, fails and goes on, over one connection', async () => {
    const server = await start()
    const driver = officialDriver(`neo4j://${server.address}`)
    const { records, summary } = await driver.executeQuery('rows')
    expect(records.map((record) => record.get('n').toNumber())).toEqual([...Array(50).keys()])
    expect(String(summary.server.protocolVersion)).toMatch(new RegExp(`^${version.replace('.0', '(.0)?')}$`))
    await expect(driver.executeQuery('?')).rejects.toMatchObject({
      code: 'Neo.ClientError.Statement.SyntaxError',
      message: 'Say what?',
    })

    const value = [
      1,
      neo4j.int(1),
      'ü',
      { at: new neo4j.types.DateTime(2024, 2, 29, 1, 2, 3, 4, 3600, 'Europe/Berlin') },
    ]
    const session = driver.session()
    const [float, integer, text, { at }] = (await session.run('echo', { value })).records[0].get('value')
    expect([float, integer, text, String(at)]).toEqual([...value.slice(0, 3), String(value[3].at)])
    expect(session.lastBookmarks()).toHaveLength(1)
    expect(new Set(server.received.map((message) => message.connectionId)).size).toBe(1)
  })

  test('is refused a wrong password', async () => {
    const driver = officialDriver((await start()).url, 'wrong')
    await expect(driver.executeQuery('rows')).rejects.toMatchObject({ code: 'Neo.ClientError.Security.Unauthorized' })
  })

  // LOGOFF came with Bolt 5.1.
  if (version < '5.1') return
  test('changes user on a live connection', async () => {
    const server = await start()
    const driver = officialDriver(server.url)
    await driver.executeQuery('user')
    const { records } = await driver.executeQuery('user', {}, { auth: neo4j.auth.basic('bob', 'right') })
    expect([records[0].get('name'), server.connections[0].id]).toEqual(['bob', 1])
  })
})

test('neo4j-driver follows a script', async () => {
  await using server = await startScriptedServer({
    version: 1,
    lines: [
      { expect: 'BEGIN', extra: { mode: 'r' } },
      { expect: 'RUN', text: 'RETURN $n AS n', parameters: { n: 1.5 }, columns: ['n'], rows: [['scripted']] },
      { expect: 'COMMIT' },
    ],
  })
  const { records } = await officialDriver(server.url).executeQuery('RETURN $n AS n', { n: 1.5 }, { routing: 'READ' })
  expect(records[0].get('n')).toBe('scripted')
})
