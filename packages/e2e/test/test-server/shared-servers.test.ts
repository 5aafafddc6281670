import { startNeo4j } from '@cypherwire/testing'
import { expect, onTestFinished, test, vi } from 'vitest'
import { environmentOf, open, primary, servers, targetOf } from '../support/servers.js'

test.for(['5.26.30', '2026.08.1', '4.4.44'])('the shared server %s is that version', async (version, { skip }) => {
  const server = servers.find((server) => server.version === version)
  if (!server)
    return skip(JSON.parse(process.env.CYPHERWIRE_E2E_SKIPPED ?? '{}')[version] ?? 'Other servers were given')
  const db = open(targetOf(server, 'bolt'))
  expect((await db.verify()).agent).toBe(`Neo4j/${version}`)
})

test('the primary server has APOC', async () => {
  expect(await open(targetOf(primary, 'bolt')).run('RETURN apoc.version()').value()).toMatch(/^5\.26\./)
})

test('a calendar version speaks Cypher 25, as its official image does', async ({ skip }) => {
  const server = servers.find(({ version }) => version === '2026.08.1')
  if (!server) return skip('Neo4j 2026 is not among the servers')
  expect(await open(targetOf(server, 'bolt')).run('LET two = 2 RETURN two').value()).toBe(2)
})

test('the server at CYPHERWIRE_TEST_URL is refused if it lacks a plugin that was asked for', async ({ skip }) => {
  onTestFinished(() => void vi.unstubAllEnvs())
  for (const [name, value] of Object.entries(environmentOf(primary))) vi.stubEnv(name, value)
  expect(await startNeo4j({ plugins: ['apoc'] })).toMatchObject({ source: 'external' })
  if (!servers[1]) return skip('Only the primary server was given')
  vi.stubEnv('CYPHERWIRE_TEST_URL', servers[1].boltUrl)
  await expect(startNeo4j({ plugins: ['apoc'] })).rejects.toMatchObject({ code: 'Cypherwire.PluginMissing' })
})
