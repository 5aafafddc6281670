import { createHash } from 'node:crypto'
import { once } from 'node:events'
import { lstat, mkdir, rm } from 'node:fs/promises'
import { connect, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { basename, join } from 'node:path'
import { createInterface } from 'node:readline'
import { CypherwireError, UsageError } from '@cypherwire/core'
import { toStderr } from '../local/download-cache.js'
import { withLock } from '../local/lock.js'
import type { ServerAddress } from './api.js'
import type { PoolSettings } from './options.js'
import { type PoolMessage, type PoolPlace, startPoolProcess } from './pool-process.js'

/** A server that nobody else in the test run uses until it is given back. */
export interface Loan {
  readonly address: ServerAddress
  /** Whether it is the one that `CYPHERWIRE_TEST_URL` names. */
  readonly isExternal: boolean
  /** For what the workers of this run share. */
  readonly folder: string
  giveBack(isBroken?: boolean): void
}

export async function borrowServer(settings: PoolSettings, signal: AbortSignal | undefined): Promise<Loan> {
  const place = await placeOf(settings)
  const socket = await reach(place).catch(() =>
    withLock(join(place.folder, 'start'), signal, () =>
      reach(place).catch(async () => {
        // A pool that was killed leaves its socket's file behind.
        await rm(join(place.folder, 'pool'), { force: true })
        await startPoolProcess(place, settings)
        return reach(place)
      }),
    ),
  )
  try {
    const { granted, isExternal } = await grantOn(socket, signal)
    // A test that forgets to close its driver must not keep its process alive.
    socket.unref()
    const giveBack = (isBroken = false): void => void (isBroken ? socket.end('broken') : socket.destroy())
    return { address: granted, isExternal, folder: place.folder, giveBack }
  } catch (error) {
    socket.destroy()
    throw error
  }
}

async function placeOf(settings: PoolSettings): Promise<PoolPlace> {
  const kind = createHash('sha256')
    .update(JSON.stringify([settings, process.env.CYPHERWIRE_TEST_URL]))
    .digest('hex')
  const folder = join(tmpdir(), `cypherwire-tests-${settings.owner}-${kind.slice(0, 8)}`)
  await mkdir(folder, { recursive: true, mode: 0o700 })
  if (process.platform === 'win32') return { folder, socket: `\\\\.\\pipe\\${basename(folder)}` }
  // Whoever listens there says which server gets wiped.
  if ((await lstat(folder)).uid !== process.getuid?.()) throw new UsageError(`${folder} belongs to another user`)
  return { folder, socket: join(folder, 'pool') }
}

async function reach(place: PoolPlace): Promise<Socket> {
  const socket = connect(place.socket).on('error', () => {})
  await once(socket, 'connect')
  return socket
}

async function grantOn(
  socket: Socket,
  signal: AbortSignal | undefined,
): Promise<Extract<PoolMessage, { granted: object }>> {
  for await (const line of createInterface({ input: socket, signal })) {
    const message: PoolMessage = JSON.parse(line)
    if ('granted' in message) return message
    if ('refused' in message)
      throw new CypherwireError(message.refused, { code: message.code ?? 'Cypherwire.StartFailed' })
    toStderr(message.progress)
  }
  signal?.throwIfAborted()
  throw new CypherwireError('The pool of test servers has ended', { code: 'Cypherwire.StartFailed' })
}
