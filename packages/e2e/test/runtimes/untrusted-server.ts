import { once } from 'node:events'
import { createServer } from 'node:https'
import type { AddressInfo } from 'node:net'
import { onTestFinished } from 'vitest'
import { createCertificates } from '../../../testing/src/neo4j/certificates.js'

/** Echoes requests, under a certificate that it signed itself, until the running test ends. */
export async function untrustedServer(): Promise<{ address: string; certificate: string }> {
  const keys = (await createCertificates(false)).server
  const server = createServer(keys, (request, response) =>
    request.pipe(response.setHeader('content-type', 'text/plain')),
  )
  await once(server.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void server.close())
  return { address: `127.0.0.1:${(server.address() as AddressInfo).port}`, certificate: keys.cert }
}
