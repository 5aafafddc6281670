import { expect, onTestFinished, test, vi } from 'vitest'
import { cli, start } from '../../../cli/test/terminal.js'
import { env } from './support.js'

test('server runs a real Neo4j until Ctrl-C', { timeout: 180_000 }, async () => {
  const server = start(['server'])
  onTestFinished(server.interrupt)
  await vi.waitFor(() => expect(server.output.stdout).toContain('NEO4J_URI'), { timeout: 170_000, interval: 100 })
  const printed = {
    ...env,
    ...Object.fromEntries(
      server.output.stdout
        .trim()
        .split('\n')
        .map((line) => line.split('=')),
    ),
  }
  expect(await cli(['ping', '--timeout', '60000'], { env: printed })).toMatchObject({
    stdout: expect.not.stringContaining('FAIL'),
    code: 0,
  })
  server.interrupt()
  expect((await server.ended).code).toBe(0)
  if (!process.env.CYPHERWIRE_TEST_URL) expect((await cli(['ping'], { env: printed })).stdout).toContain('FAIL  TCP')
})
