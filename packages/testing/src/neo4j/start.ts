import { UsageError } from '@cypherwire/core'
import { checked } from 'cypherwire/internal'
import { oneAtATime } from '../local/one-at-a-time.js'
import type { Neo4jOptions, Neo4jServer } from './api.js'
import { createCertificates } from './certificates.js'
import { wipeDatabase } from './database.js'
import { dockerObstacle, launchInDocker } from './docker.js'
import { externalServer } from './external.js'
import { launchFromJars } from './jars.js'
import { type Launched, type Plan, password, username } from './launch.js'
import { launcherSchema, optionsSchema } from './options.js'
import { majorOf } from './settings.js'

type Launcher = NonNullable<Neo4jOptions['launcher']>

/**
 * Gives a real Neo4j Community server: the one at `CYPHERWIRE_TEST_URL`, else a container, else one run from its
 * Maven jars. A server started here does not keep this process alive, and ends when this process does.
 */
export async function startNeo4j(options: Neo4jOptions = {}): Promise<Neo4jServer> {
  checked(optionsSchema, options, 'Neo4j options')
  const { version = '5.26.30', plugins = [], tls = false, config = {}, jvmOptions = [] } = options
  const { timeout = 180_000, signal, onProgress } = options
  if (tls && majorOf(version) < 4) throw new UsageError('The option tls needs Neo4j 4.0 or later')
  if (plugins.length > 0 && majorOf(version) < 5) throw new UsageError('The option plugins needs Neo4j 5 or later')
  signal?.throwIfAborted()

  // A server that is already running cannot be given settings.
  const needsItsOwn = options.launcher !== undefined || tls !== false || Object.keys(config).length > 0
  const externalUrl = process.env.CYPHERWIRE_TEST_URL
  if (externalUrl && !needsItsOwn) return externalServer(externalUrl, plugins, signal)

  const launcher = await chooseLauncher(options.launcher)
  const certificates = tls ? await createCertificates(tls !== true && tls.requireClientCertificate === true) : undefined
  const plan: Plan = { version, plugins, certificates, config, jvmOptions, timeout, signal, onProgress }
  const launched = await (launcher === 'docker' ? launchInDocker(plan) : launchFromJars(plan))
  if (signal?.aborted) {
    await launched.stop()
    throw signal.reason
  }
  return ownServer(launcher, plan, launched)
}

async function chooseLauncher(option: Launcher | undefined): Promise<Launcher> {
  const launcher =
    option ?? checked(launcherSchema, process.env.CYPHERWIRE_TEST_LAUNCHER || undefined, 'CYPHERWIRE_TEST_LAUNCHER')
  if (launcher === 'jars') return launcher
  const obstacle = await dockerObstacle()
  if (obstacle && launcher) {
    throw new UsageError(`Neo4j cannot start in Docker: ${obstacle}`, { code: 'Cypherwire.DockerMissing' })
  }
  return obstacle ? 'jars' : 'docker'
}

function ownServer(source: Launcher, { version, certificates }: Plan, launched: Launched): Neo4jServer {
  const { ports } = launched
  const login = { boltUrl: `bolt://127.0.0.1:${ports.bolt}`, username, password }
  const { inTurn, stop } = oneAtATime(launched.stop)

  return {
    ...login,
    version,
    source,
    httpUrl: `http://127.0.0.1:${ports.http}`,
    ...(certificates && { httpsUrl: `https://127.0.0.1:${ports.https}`, certificate: certificates.server.cert }),
    ...(certificates?.client && { clientCertificate: certificates.client }),
    restart: () => inTurn(launched.restart),
    wipe: () => inTurn(() => wipeDatabase(login)),
    stop,
    [Symbol.asyncDispose]: stop,
  }
}
