import { once } from 'node:events'
import { setTimeout as sleep } from 'node:timers/promises'
import { CypherwireError, type Value } from '@cypherwire/core'
import { checked } from 'cypherwire/internal'
import * as z from 'zod'
import {
  type BoltContext,
  BoltFailure,
  type BoltHandlers,
  type BoltServer,
  type BoltServerOptions,
  startBoltServer,
} from '../bolt-server/index.js'
import { Progress, type Request } from './progress.js'
import { checkScript, type RunLine, type Script, type ScriptLine } from './script.js'
import { decodeMap, decodeValue } from './script-values.js'

/** How a scripted server listens, and whom it tells of a mismatch. */
export interface ScriptedServerOptions extends Pick<BoltServerOptions, 'port' | 'tls'> {
  /** Told of each unexpected request as it comes. */
  onProblem?: ((problem: string) => void) | undefined
}

/** A running Bolt server that follows a script. */
export interface ScriptedServer extends BoltServer {
  /** The unexpected requests and broken rules of the protocol so far, and the lines still unused. */
  problems(): string[]
  /** Drops every connection, and rejects (with the code `Cypherwire.ScriptMismatch`) if there are any problems. */
  close(): Promise<void>
}

const optionsSchema = z.strictObject({
  port: z.unknown().optional(),
  tls: z.unknown().optional(),
  onProblem: z.custom((value) => typeof value === 'function', 'expected a function').optional(),
})

/** Starts a Bolt server that plays `script` once, across all its connections. */
export async function startScriptedServer(
  script: Script,
  options: ScriptedServerOptions = {},
): Promise<ScriptedServer> {
  checked(optionsSchema, options, 'scripted server options')
  const progress = new Progress(checkScript(script))
  const unexpected: string[] = []
  const handlers = handlersFor((request) => {
    const taken = progress.take(request)
    if (!taken || !('problem' in taken)) return taken
    unexpected.push(taken.problem)
    options.onProblem?.(taken.problem)
    throw new BoltFailure('Cypherwire.ClientError.Script.Unexpected', taken.problem)
  })
  const { port, tls } = options
  const server = await startBoltServer({
    ...script.server,
    hints: decodeMap(script.server?.hints),
    port,
    tls,
    ...handlers,
  })

  const problems = (): string[] => [...unexpected, ...server.violations, ...progress.unused()]
  async function close(): Promise<void> {
    await server.close()
    if (problems().length === 0) return
    const message = ['The script was not followed:', ...problems()].join('\n  ')
    throw new CypherwireError(message, { code: 'Cypherwire.ScriptMismatch' })
  }
  const { url, address, connections, received, violations } = server
  return {
    url,
    address,
    port: server.port,
    connections,
    received,
    violations,
    problems,
    close,
    [Symbol.asyncDispose]: close,
  }
}

function handlersFor(take: (request: Request) => ScriptLine | undefined): BoltHandlers {
  async function play(request: Request, context: BoltContext): Promise<ScriptLine | undefined> {
    const line = take(request)
    if (line?.delay) await sleep(line.delay, undefined, { signal: context.signal })
    if (line && !('rows' in line && line.rows)) await misbehave(line, context)
    return line
  }

  return {
    async authenticate(auth, context) {
      await play({ name: 'LOGON', auth }, context)
    },
    async begin(context) {
      await play({ name: 'BEGIN', extra: context.transaction.extra }, context)
    },
    async run(request) {
      const { text, parameters, transaction } = request
      const line = (await play({ name: 'RUN', text, parameters, extra: transaction.extra }, request)) as RunLine
      return { columns: line.columns, rows: rowsOf(line, request), summary: decodeMap(line.summary) }
    },
    async commit(context) {
      if (context.transaction.autoCommit) return undefined
      const line = await play({ name: 'COMMIT' }, context)
      return line?.expect === 'COMMIT' && line.bookmark !== undefined ? { bookmark: line.bookmark } : undefined
    },
    async rollback(context) {
      if (context.reason === 'ROLLBACK') await play({ name: 'ROLLBACK' }, context)
    },
    async route(request) {
      const extra = {
        db: request.database ?? null,
        imp_user: request.impersonate ?? null,
        bookmarks: request.bookmarks,
      }
      const line = await play({ name: 'ROUTE', extra }, request)
      return line?.expect === 'ROUTE' ? line.table : undefined
    },
  }
}

async function* rowsOf(line: RunLine, context: BoltContext): AsyncIterable<Value[]> {
  for (const row of line.rows ?? []) yield row.map(decodeValue)
  await misbehave(line, context)
}

async function misbehave({ failure, close, hang }: ScriptLine, { connection, signal }: BoltContext): Promise<void> {
  if (failure) throw new BoltFailure(failure.code, failure.message, decodeMap(failure.metadata))
  if (close) connection.close()
  if (!hang) return
  if (!signal.aborted) await once(signal, 'abort')
  signal.throwIfAborted()
}
