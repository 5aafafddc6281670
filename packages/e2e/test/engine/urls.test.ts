import { connect, UsageError } from 'cypherwire'
import { expect, onTestFinished, test } from 'vitest'
import { open, primaryTargets, uniqueLabel } from '../support/servers.js'

/** Where a driver would send its login. The transport does no I/O. */
function hostOf(url: string): string {
  let host = ''
  connect(url, {
    transport(parsed) {
      host = parsed.hostname
      return { run: expect.unreachable, begin: expect.unreachable, describe: expect.unreachable, async close() {} }
    },
  })
  return host
}

test.for([
  'https://u:secret@gw.example.com/@team/neo4j',
  'https://u:secret@gw.example.com:8443/@team',
  'http://u:secret@gw.example.com/teams/ada@home/neo4j',
  'https://u:secret@gw.example.com/neo4j?owner=ada@example.org',
  'neo4j://u:secret@gw.example.com?policy=ada@example.org',
  'https://gw.example.com/@team/neo4j',
  'https://gw.example.com:8443/@team/neo4j',
])('%s never sends a login to what follows its last @', (url) => {
  let host: string
  try {
    host = hostOf(url)
  } catch (error) {
    expect(error).toBeInstanceOf(UsageError)
    expect(error.message).toContain('%40')
    expect(error.message).not.toContain('secret')
    return
  }
  expect(host).toBe('gw.example.com')
})

test('an @ that may end either a login or a part of the path is refused', () => {
  expect(() => hostOf('https://u:p@gw.example.com/@team/neo4j')).toThrow(UsageError)
})

test.for([
  'https://u:p@gw.example.com/%40team/neo4j',
  'https://ada@example.org:p@gw.example.com/neo4j',
  'https://u:p@ss@gw.example.com/neo4j',
  'neo4j://u:p/ss@gw.example.com',
  'neo4j://u:p%40ss%2F@gw.example.com',
])('%s has one reading', (url) => {
  expect(hostOf(url)).toBe('gw.example.com')
})

test.for(primaryTargets)('escapes in a password are decoded once, over $name', async (target) => {
  const [admin, username] = [open(target, { database: 'system' }), uniqueLabel()]
  await admin.write('CREATE USER $username SET PASSWORD $password CHANGE NOT REQUIRED', {
    username,
    password: 'tilde~and%7e',
  })
  onTestFinished(async () => void (await admin.write('DROP USER $username', { username })))
  const url = target.url.replace('//', `//${username}:tilde%7eand%257e@`)
  expect(
    await open({ ...target, url }, { auth: undefined })
      .read('RETURN 1')
      .value(),
  ).toBe(1)
})
