import { type ChildProcess, spawn, spawnSync } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { rmSync } from 'node:fs'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'
import { fileURLToPath } from 'node:url'
import { root, run, temporaryFolder } from '../support/programs.js'

const uniqueName = () => `cypherwire-${randomUUID().slice(0, 8)}`
const ip = (command: string) => run('ip', command.split(' '))

/** Why this process cannot make network namespaces, if it cannot. */
export function namespaceObstacle(): string | undefined {
  const name = uniqueName()
  const { error, status, stderr } = spawnSync('ip', ['netns', 'add', name], { encoding: 'utf8' })
  if (error) return 'Network namespaces need Linux, and the ip command of iproute2'
  if (status !== 0) return `Network namespaces cannot be made here: ${stderr.trim()}`
  const link = spawnSync('ip', ['-n', name, 'link', 'add', 'type', 'veth'], { encoding: 'utf8' })
  spawnSync('ip', ['netns', 'delete', name])
  return link.status === 0 ? undefined : `A veth link cannot be made here: ${link.stderr.trim()}`
}

/**
 * Two network namespaces, joined by a link that a test can break. Neither has any other route. The far one stands for
 * the database's host, and passes its connections through Unix sockets to `urls`, which are on this machine's loopback.
 */
export async function twoHosts(urls: readonly string[]) {
  const near = { name: uniqueName(), address: '10.213.0.1', mac: '02:00:00:00:00:01' }
  const far = { name: uniqueName(), address: '10.213.0.2', mac: '02:00:00:00:00:02' }
  const folder = temporaryFolder('hosts')
  const children: ChildProcess[] = []
  const ports = [...new Set(urls.map((url) => Number(new URL(url).port)))]
  const listeners = ports.map((port) =>
    createServer((socket) => pipeline(socket, connect(port, '127.0.0.1'), socket, () => {})).listen(
      join(folder, `${port}`),
    ),
  )

  function startNode(host: string, parameters: string[]) {
    const child = spawn('ip', ['netns', 'exec', host, process.execPath, ...parameters], {
      cwd: root,
      stdio: ['pipe', 'pipe', 'inherit'],
    })
    children.push(child)
    return child
  }

  async function dispose() {
    for (const child of children) child.kill('SIGKILL')
    for (const listener of listeners) listener.close()
    await Promise.allSettled([near, far].map(({ name }) => ip(`netns delete ${name}`)))
    rmSync(folder, { recursive: true })
  }

  try {
    for (const { name } of [near, far]) await ip(`netns add ${name}`)
    await ip(
      `-n ${near.name} link add wire address ${near.mac} type veth peer wire address ${far.mac} netns ${far.name}`,
    )
    for (const { name, address } of [near, far]) {
      await ip(`-n ${name} address add ${address}/24 dev wire`)
      await ip(`-n ${name} link set wire up`)
    }
    // Otherwise ARP would fail, and tell the near host what a distant network never does.
    await ip(`-n ${near.name} neighbour replace ${far.address} lladdr ${far.mac} dev wire nud permanent`)
    const forwarder = fileURLToPath(new URL('programs/forward.mjs', import.meta.url))
    await once(startNode(far.name, [forwarder, folder, ...ports.map(String)]).stdout, 'data')
  } catch (error) {
    await dispose()
    throw error
  }

  return {
    /** How the near host reaches one of `urls`. */
    urlFor: (url: string) => url.replace(new URL(url).hostname, far.address),
    startNear: (parameters: string[]) => startNode(near.name, parameters),
    /** A host drops, without a word, the packets for an address that it does not have. */
    dropPackets: () => ip(`-n ${far.name} address delete ${far.address}/24 dev wire`),
    passPackets: () => ip(`-n ${far.name} address add ${far.address}/24 dev wire`),
    removeRoute: () => ip(`-n ${near.name} link set wire down`),
    [Symbol.asyncDispose]: dispose,
  }
}
