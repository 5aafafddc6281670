import { expect, test } from 'vitest'
import { runProgram } from './support.js'
import { untrustedServer } from './untrusted-server.js'

test("drivers, sessions, transactions, results and values work behind a Proxy, Vue's too", async () => {
  expect(await runProgram(process.execPath, ['proxies.js'])).toBe('passed\n')
})

test('parameters, options, callbacks and errors may come from another realm', async () => {
  const { address, certificate } = await untrustedServer()
  const env = { ECHO_URL: `https://${address}`, ECHO_CERTIFICATE: certificate }
  expect(await runProgram(process.execPath, ['realms.js'], { env })).toBe('passed\n')
})
