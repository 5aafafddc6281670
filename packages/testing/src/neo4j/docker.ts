import { setTimeout as sleep } from 'node:timers/promises'
import { Cancellation } from '@cypherwire/core/internal'
import type { ContainerRuntimeClient } from 'testcontainers'
import { freePorts, type Ports } from '../local/ports.js'
import { startFailed } from '../local/start-failed.js'
import { policyFiles } from './certificates.js'
import { type Launched, type Plan, password, quickStartJvmOptions, username } from './launch.js'
import { settingsFor } from './settings.js'

const containerPorts: Ports = { bolt: 7687, http: 7474, https: 7473 }
const certificateFolder = '/ssl'

type Container = ReturnType<ContainerRuntimeClient['container']['getById']>

/** Why Docker cannot be used, or nothing when it can. */
export async function dockerObstacle(): Promise<string | undefined> {
  const testcontainers = await import('testcontainers').catch(() => undefined)
  if (!testcontainers) return 'the testcontainers package is not installed'
  const client = await testcontainers.getContainerRuntimeClient().catch(() => undefined)
  if (!client) return 'no Docker engine answers'
  const { host } = client.info.containerRuntime
  return ['localhost', '127.0.0.1'].includes(host) ? undefined : `the Docker engine's ports are on ${host}, not here`
}

/** Runs the official image. Testcontainers' reaper removes the container if this process ends first. */
export async function launchInDocker(plan: Plan): Promise<Launched> {
  const { GenericContainer, getContainerRuntimeClient, Wait } = await import('testcontainers')
  const client = await getContainerRuntimeClient()
  const ports = await freePorts()
  const connectors = plan.certificates ? (['bolt', 'http', 'https'] as const) : (['bolt', 'http'] as const)

  let onCreated: (container: Container) => void
  const created = new Promise<Container>((resolve) => {
    onCreated = resolve
  })

  class LoopbackContainer extends GenericContainer {
    protected override async containerCreated(id: string): Promise<void> {
      onCreated(client.container.getById(id))
    }

    // Ports that Docker picks change at a restart, and are open on every interface.
    protected override async beforeContainerCreated(): Promise<void> {
      this.hostConfig.PortBindings = Object.fromEntries(
        connectors.map((name) => [
          `${containerPorts[name]}/tcp`,
          [{ HostIp: '127.0.0.1', HostPort: `${ports[name]}` }],
        ]),
      )
    }
  }

  const files = Object.entries(plan.certificates ? policyFiles(plan.certificates) : {})
  const starting = new LoopbackContainer(`neo4j:${plan.version}`)
    .withExposedPorts(...connectors.map((name) => containerPorts[name]))
    .withEnvironment(environmentFor(plan, ports))
    .withCopyContentToContainer(files.map(([path, content]) => ({ content, target: `${certificateFolder}/${path}` })))
    // Its own waits notice neither a signal nor a container that exits at once.
    .withWaitStrategy(Wait.forAll([]))
    .start()
  const remove = (container: Container): Promise<unknown> => container.remove({ force: true, v: true }).catch(() => {})

  const aborted = new Cancellation({ signal: plan.signal })
  let known: Container | undefined
  try {
    // The image may have to be pulled first.
    const container = await aborted.race(Promise.race([created, starting.then(() => created)]))
    known = container
    const [started] = await aborted.race(Promise.all([starting, untilServing(container, plan, ports)]))
    return {
      ports,
      async restart() {
        await container.restart({ t: 60 })
        await untilServing(container, plan, ports)
      },
      stop: async () => void (await started.stop()),
    }
  } catch (error) {
    if (known) await remove(known)
    else void created.then(remove)
    throw error
  } finally {
    aborted.release()
  }
}

/** The log cannot tell, since after a restart it still holds the first start. HTTP is the last to come up. */
async function untilServing(container: Container, plan: Plan, ports: Ports): Promise<void> {
  const deadline = performance.now() + plan.timeout
  for (;;) {
    const { State: state } = await container.inspect()
    if (state.Running && (await answers(ports.http))) return
    const hasExited = state.Status === 'exited' || state.Status === 'dead'
    if (hasExited || performance.now() >= deadline) {
      const what = hasExited
        ? `exited with code ${state.ExitCode} as it started`
        : `did not start within ${plan.timeout} ms`
      throw startFailed(`Neo4j ${plan.version}`, `${what} in Docker`, await logOf(container))
    }
    await sleep(250)
  }
}

function answers(port: number): Promise<boolean> {
  return fetch(`http://127.0.0.1:${port}/`, { signal: AbortSignal.timeout(1000) })
    .then((response) => response.arrayBuffer().then(() => response.ok))
    .catch(() => false)
}

/** Docker puts eight bytes before each piece of a log, of which the last four are its length. */
async function logOf(container: Container): Promise<string> {
  const framed = await container.logs({ stdout: true, stderr: true, tail: 500 })
  const pieces: Buffer[] = []
  for (let at = 0; at + 8 <= framed.length; at += 8 + framed.readUInt32BE(at + 4)) {
    pieces.push(framed.subarray(at + 8, at + 8 + framed.readUInt32BE(at + 4)))
  }
  return Buffer.concat(pieces).toString()
}

export function environmentFor(plan: Plan, ports: Ports): Record<string, string> {
  const settings = settingsFor(plan, { listenHost: '0.0.0.0', listenPorts: containerPorts, ports, certificateFolder })
  // The image chooses its own collector, and a JVM refuses two.
  const jvmOptions = [...quickStartJvmOptions.filter((option) => !option.endsWith('GC')), ...plan.jvmOptions]
  const environment: Record<string, string> = {
    NEO4J_AUTH: `${username}/${password}`,
    JAVA_TOOL_OPTIONS: jvmOptions.join(' '),
    // The image holds APOC, and turns it on by this variable.
    ...(plan.plugins.length > 0 && { NEO4J_PLUGINS: JSON.stringify(plan.plugins) }),
  }
  for (const [name, value] of Object.entries(settings)) {
    environment[`NEO4J_${name.replaceAll('_', '__').replaceAll('.', '_')}`] = String(value)
  }
  return environment
}
