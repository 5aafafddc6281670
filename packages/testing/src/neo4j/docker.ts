import { policyFiles } from './certificates.js'
import { type Launched, type Plan, password, quickStartJvmOptions, username } from './launch.js'
import { freePorts, type Ports } from './ports.js'
import { settingsFor } from './settings.js'

const containerPorts: Ports = { bolt: 7687, http: 7474, https: 7473 }
const certificateFolder = '/ssl'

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
  const { GenericContainer, Wait } = await import('testcontainers')
  const ports = await freePorts()
  const connectors = plan.certificates ? (['bolt', 'http', 'https'] as const) : (['bolt', 'http'] as const)

  class LoopbackContainer extends GenericContainer {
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
  const container = await new LoopbackContainer(`neo4j:${plan.version}`)
    .withExposedPorts(...connectors.map((name) => containerPorts[name]))
    .withEnvironment(environmentFor(plan, ports))
    .withCopyContentToContainer(files.map(([path, content]) => ({ content, target: `${certificateFolder}/${path}` })))
    // The log cannot tell, since after a restart it still holds the first start. HTTP is the last to come up.
    .withWaitStrategy(Wait.forHttp('/', containerPorts.http))
    .withStartupTimeout(plan.timeout)
    .start()
  return {
    ports,
    restart: () => container.restart({ timeout: 60_000 }),
    stop: async () => void (await container.stop()),
  }
}

export function environmentFor(plan: Plan, ports: Ports): Record<string, string> {
  const settings = settingsFor(plan, { listenHost: '0.0.0.0', listenPorts: containerPorts, ports, certificateFolder })
  // The image chooses its own collector, and a JVM refuses two.
  const jvmOptions = [...quickStartJvmOptions.filter((option) => !option.endsWith('GC')), ...plan.jvmOptions]
  const environment: Record<string, string> = {
    NEO4J_AUTH: `${username}/${password}`,
    JAVA_TOOL_OPTIONS: jvmOptions.join(' '),
  }
  for (const [name, value] of Object.entries(settings)) {
    environment[`NEO4J_${name.replaceAll('_', '__').replaceAll('.', '_')}`] = String(value)
  }
  return environment
}
