import { readFile } from 'node:fs/promises'
import { createInterface } from 'node:readline/promises'
import { Writable } from 'node:stream'
import { type Command, Option } from 'commander'
import { connect, type Driver, defaultTransport, type PoolOptions, UsageError } from 'cypherwire'
import { readText } from './files.js'
import type { Terminal } from './terminal.js'

export interface ConnectionFlags {
  url?: string
  user?: string
  passwordFile?: string
  database?: string
  ca?: string
  httpApi?: 'auto' | 'transactional' | 'query'
}

export interface Connection {
  readonly db: Driver
  /** Without credentials. */
  readonly url: URL
  readonly ca: Buffer | undefined
  readonly database: string | undefined
}

// Somebody is waiting at the prompt, so a server that is down should not take half a minute to say so.
const retry = { maxTime: 3000 }

export function addConnectionOptions(command: Command): Command {
  return command
    .option(
      '-a, --url <url>',
      'bolt://, neo4j://, http:// or their secure forms (default: NEO4J_URI, or neo4j://localhost)',
    )
    .option('-u, --user <name>', 'default: NEO4J_USERNAME, NEO4J_USER, or neo4j')
    .option(
      '--password-file <file>',
      "read the password from a file, or '-' for stdin (default: NEO4J_PASSWORD, or a prompt)",
    )
    .option('-d, --database <name>', "default: NEO4J_DATABASE, or the user's home database")
    .option('--ca <file>', 'trust this PEM certificate')
    .addOption(new Option('--http-api <api>', 'which HTTP API to use').choices(['auto', 'transactional', 'query']))
}

export async function withConnection<T>(
  flags: ConnectionFlags,
  terminal: Terminal,
  work: (connection: Connection) => Promise<T>,
  pool?: PoolOptions,
): Promise<T> {
  const { env } = terminal
  const address = flags.url ?? (env.NEO4J_URI || 'neo4j://localhost')
  const database = flags.database ?? (env.NEO4J_DATABASE || undefined)
  const ca = flags.ca === undefined ? undefined : await readFile(flags.ca)
  const loginInUrl = address.includes('@') && flags.user === undefined && flags.passwordFile === undefined
  const password = loginInUrl ? undefined : await passwordOf(flags, terminal)
  let url: URL | undefined
  const db = connect(address, {
    auth:
      password === undefined
        ? undefined
        : { username: flags.user ?? (env.NEO4J_USERNAME || env.NEO4J_USER || 'neo4j'), password },
    database,
    retry,
    pool,
    // The only mode in which 1.0 can be shown as a float.
    integers: 'bigint',
    tls: ca && { ca },
    http: flags.httpApi && { api: flags.httpApi },
    transport(parsed, context) {
      url = parsed
      return defaultTransport(parsed, context)
    },
  })
  try {
    return await work({ db, url: url as URL, ca, database })
  } finally {
    await db.close({ timeout: 0 })
  }
}

async function passwordOf(flags: ConnectionFlags, terminal: Terminal): Promise<string | undefined> {
  if (flags.passwordFile !== undefined) return (await readText(flags.passwordFile, terminal)).replace(/\r?\n$/, '')
  if (terminal.env.NEO4J_PASSWORD) return terminal.env.NEO4J_PASSWORD
  if (terminal.env.NEO4J_USER && terminal.stdin.isTTY) return promptForPassword(terminal)
  // NEO4J_USER may be set for another tool, and must not stop a script whose server needs no login.
  if (flags.user === undefined && !terminal.env.NEO4J_USERNAME) return undefined
  if (!terminal.stdin.isTTY)
    throw new UsageError('The user has no password: set NEO4J_PASSWORD, or use --password-file')
  return promptForPassword(terminal)
}

async function promptForPassword({ stdin, stderr, signal }: Terminal): Promise<string> {
  const noEcho = new Writable({ write: (_chunk, _encoding, done) => done() })
  const prompt = createInterface({ input: stdin, output: noEcho, terminal: true })
  // While it reads, the terminal is raw, and Ctrl-C is a key and not a signal.
  prompt.on('SIGINT', () => process.kill(process.pid, 'SIGINT'))
  stderr.write('Password: ')
  try {
    return await prompt.question('', { signal })
  } finally {
    prompt.close()
    stderr.write('\n')
  }
}
