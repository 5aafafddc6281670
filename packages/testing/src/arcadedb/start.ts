import { mkdir, mkdtemp } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import { oneAtATime } from '../local/one-at-a-time.js'
import type { Ports } from '../local/ports.js'
import { ServerProcess } from '../local/server-process.js'
import { password, quickStartJvmOptions } from '../neo4j/launch.js'
import { serverFiles } from './wheel.js'

/** Which ArcadeDB to start. */
export interface ArcadeDBOptions {
  /** A version of the `arcadedb-jvm` package on PyPI. Default `26.11.1.dev2`. */
  version?: string | undefined
  /** The databases to create. The first is for work that names none. Default `['graph']`. */
  databases?: readonly string[] | undefined
  /** Server settings, such as `{ 'arcadedb.txRetries': 0 }`. They replace the defaults. */
  config?: Record<string, string | number | boolean> | undefined
  /** The longest wait for the server to come up, in milliseconds, downloads aside. Default 180,000. */
  timeout?: number | undefined
  /** Gives up a start, and removes what was started. */
  signal?: AbortSignal | undefined
  /** Takes a line of text every few seconds during a download. By default the lines go to standard error. */
  onProgress?: ((message: string) => void) | undefined
}

/** A running ArcadeDB, with its URL and login. */
export interface ArcadeDBServer extends AsyncDisposable {
  readonly version: string
  /** Without credentials. */
  readonly boltUrl: string
  /** For ArcadeDB's own HTTP API, which the driver does not speak. */
  readonly httpUrl: string
  readonly username: string
  readonly password: string
  /** Shuts down gracefully and starts again, with the same ports and data. */
  restart(): Promise<void>
  /** Ends the server and deletes its data. Safe to call twice. */
  stop(): Promise<void>
}

export const defaultVersion = '26.11.1.dev2'

const optionsSchema = z.strictObject({
  version: z
    .string()
    .regex(/^\d+\.\d+\.\d+(\.?[a-z]+\d+)?$/, `expected a full version, such as ${defaultVersion}`)
    .optional(),
  databases: z
    .array(z.string().regex(/^[\w-]+$/, 'expected letters, digits, _ and -'))
    .min(1)
    .optional(),
  config: z.record(z.string().regex(/^arcadedb\.[\w.]+$/), z.union([z.string(), z.number(), z.boolean()])).optional(),
  timeout: z.number().positive().optional(),
  signal: z.instanceof(AbortSignal).optional(),
  onProgress: z.function().optional(),
})

/**
 * Gives a real ArcadeDB with its Bolt plugin, on loopback. It brings its own Java, and needs Python with pip for the
 * first start. It does not keep this process alive, and ends when this process does.
 */
export async function startArcadeDB(options: ArcadeDBOptions = {}): Promise<ArcadeDBServer> {
  checked(optionsSchema, options, 'ArcadeDB options')
  const { version = defaultVersion, timeout = 180_000, signal } = options
  signal?.throwIfAborted()
  const files = await serverFiles(version, options)
  const home = await mkdtemp(join(tmpdir(), 'cypherwire-arcadedb-'))
  const executable = join(files, 'jre/bin/java')
  const program = { name: `ArcadeDB ${version}`, executable, logFiles: [], started: /ArcadeDB Server started/, timeout }
  const server = new ServerProcess(program, home)
  const ports = await server.launch(async (free) => {
    await mkdir(join(home, 'config'), { recursive: true })
    return javaArguments(options, files, home, free)
  }, signal)

  const { inTurn, stop } = oneAtATime(() => server.remove())
  return {
    version,
    boltUrl: `bolt://127.0.0.1:${ports.bolt}`,
    httpUrl: `http://127.0.0.1:${ports.http}`,
    username: 'root',
    password,
    restart: () => inTurn(() => server.restart()),
    stop,
    [Symbol.asyncDispose]: stop,
  }
}

function javaArguments(
  { databases = ['graph'], config }: ArcadeDBOptions,
  files: string,
  home: string,
  ports: Ports,
): string[] {
  const settings = {
    'java.io.tmpdir': home,
    'java.net.preferIPv4Stack': true,
    'arcadedb.server.rootPath': home,
    'arcadedb.server.rootPassword': password,
    'arcadedb.server.defaultDatabases': databases.map((name) => `${name}[root]`).join(';'),
    'arcadedb.server.plugins': 'Bolt:com.arcadedb.bolt.BoltProtocolPlugin',
    'arcadedb.server.httpIncomingHost': '127.0.0.1',
    'arcadedb.server.httpIncomingPort': ports.http,
    'arcadedb.bolt.defaultDatabase': databases[0],
    'arcadedb.bolt.host': '127.0.0.1',
    'arcadedb.bolt.port': ports.bolt,
    // Nothing is sent out.
    'arcadedb.support.autoRegister': false,
    'arcadedb.serverMetrics': false,
    'arcadedb.serverMetrics.otlp.enabled': false,
    'arcadedb.opencypher.loadCsv.allowRemoteUrls': false,
    ...config,
  }
  return [
    ...quickStartJvmOptions,
    '-Xmx1g',
    '--add-exports=java.management/sun.management=ALL-UNNAMED',
    '--add-opens=java.base/java.util.concurrent.atomic=ALL-UNNAMED',
    '--add-opens=java.base/java.nio.channels.spi=ALL-UNNAMED',
    '--add-modules=jdk.incubator.vector',
    ...Object.entries(settings).map(([name, value]) => `-D${name}=${value}`),
    '-cp',
    join(files, 'jars', '*'),
    'com.arcadedb.server.ArcadeDBServer',
  ]
}
