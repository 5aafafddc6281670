import { createHash, randomBytes } from 'node:crypto'
import { mkdir, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import type { Ports } from '../local/ports.js'
import { policyFiles } from './certificates.js'
import { type Plan, password, username } from './launch.js'
import { settingsFor } from './settings.js'

/** Writes what a server reads from its home folder as it starts. */
export async function writeHome(home: string, plan: Plan, ports: Ports): Promise<void> {
  const settings = settingsFor(plan, { listenHost: '127.0.0.1', listenPorts: ports, ports, certificateFolder: 'tls' })
  const lines = Object.entries(settings).map(([name, value]) => `${name}=${String(value).replaceAll('\\', '\\\\')}\n`)
  const files: Record<string, string> = {
    'conf/neo4j.conf': lines.join(''),
    'data/dbms/auth.ini': initialUser(plan.version),
  }
  if (plan.certificates) {
    for (const [path, text] of Object.entries(policyFiles(plan.certificates))) files[`tls/${path}`] = text
  }
  for (const [path, text] of Object.entries(files)) {
    await mkdir(dirname(join(home, path)), { recursive: true })
    await writeFile(join(home, path), text)
  }
}

/** The line that `neo4j-admin set-initial-password` writes. Writing it here saves the start of a second JVM. */
function initialUser(version: string): string {
  // Before 4.1 the file has no place for the number of rounds.
  const rounds = /^(3|4\.0)\./.test(version) ? 1 : 1024
  const salt = randomBytes(32)
  let hash: Buffer = Buffer.concat([salt, Buffer.from(password)])
  for (let round = 0; round < rounds; round++) hash = createHash('sha256').update(hash).digest()
  return `${username}:SHA-256,${hash.toString('hex')},${salt.toString('hex')}${rounds > 1 ? `,${rounds}` : ''}:\n`
}
