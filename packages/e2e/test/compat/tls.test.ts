import { once } from 'node:events'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { connect } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { createServer } from 'node:tls'
import { afterAll, expect, onTestFinished, test } from 'vitest'
import { createCertificates } from '../../../testing/src/neo4j/certificates.js'
import { primary } from '../support/servers.js'
import { compat as neo4j, openWith } from './both.js'

const folder = mkdtempSync(join(tmpdir(), 'compat-tls-'))
afterAll(() => rmSync(folder, { recursive: true }))

const { server: serverPair, client: clientPair } = await createCertificates(true)
const [serverFiles, clientFiles] = [serverPair, clientPair].map(({ cert, key }, index) => {
  const files = { certfile: join(folder, `${index}.crt`), keyfile: join(folder, `${index}.key`) }
  writeFileSync(files.certfile, cert)
  writeFileSync(files.keyfile, key)
  return files
})

/** TLS in front of the real server. It notes the name in each client's certificate. */
async function startFront() {
  const clients = []
  const { hostname, port } = new URL(primary.boltUrl)
  const front = createServer({ ...serverPair, requestCert: true, rejectUnauthorized: false }, (socket) => {
    clients.push(socket.getPeerCertificate().subject?.CN)
    pipeline(socket, connect(Number(port), hostname), socket, () => {})
  })
  await once(front.listen(0, '127.0.0.1'), 'listening')
  onTestFinished(() => void front.close())
  return { url: `bolt://127.0.0.1:${front.address().port}`, clients }
}

test('encrypted and trust decide which certificates are accepted', async () => {
  const { url } = await startFront()
  const open = (config) => openWith(neo4j, url, { encrypted: 'ENCRYPTION_ON', ...config })
  const trusting = ({ certfile }) =>
    open({ trust: 'TRUST_CUSTOM_CA_SIGNED_CERTIFICATES', trustedCertificates: [certfile] })

  expect(open({}).isEncrypted()).toBe(true)
  await open({ trust: 'TRUST_ALL_CERTIFICATES' }).verifyConnectivity()
  await trusting(serverFiles).verifyConnectivity()
  await expect(trusting(clientFiles).verifyConnectivity()).rejects.toThrow(/certificate/)
  await expect(open({}).verifyConnectivity()).rejects.toThrow(/certificate/)
})

test('a rotated client certificate is used for the next connection', async () => {
  const { url, clients } = await startFront()
  const clientCertificate = neo4j.clientCertificateProviders.rotating({ initialCertificate: clientFiles })
  const driver = openWith(neo4j, url.replace('bolt', 'bolt+ssc'), { clientCertificate })
  await driver.session().beginTransaction()
  clientCertificate.updateCertificate(serverFiles)
  await driver.session().beginTransaction()
  expect(clients).toEqual(['test-client', 'localhost'])
})
