import { randomUUID } from 'node:crypto'
import { type FileHandle, open, realpath, rename, rm, stat } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { messageOf } from '@cypherwire/core/internal'
import { UsageError } from '../index.js'
import { refusal } from './graph.js'

/** A dump holds all of a database, so only its owner may read it. */
const ownerOnly = 0o600

/** The path of a plain file, or of nothing yet. */
export async function plainPath(file: string | URL): Promise<string> {
  const path = file instanceof URL ? fileURLToPath(file) : file
  if (typeof path !== 'string' || path === '') throw new UsageError('The file must be a path or a file URL')
  const found = await stat(path).catch(() => undefined)
  if (path === '-' || found?.isFile() === false)
    throw new UsageError(`${path} must be a file, not a folder, a pipe or a device`)
  return path
}

export function reading<T>(path: string, work: (file: FileHandle) => Promise<T>): Promise<T> {
  return open(path).then(
    (file) => work(file).finally(() => file.close()),
    (cause) => Promise.reject(refusal(`Cannot read ${path}: ${messageOf(cause)}`, cause)),
  )
}

/** Writes beside `path`, and takes its place only once `work` has succeeded and the bytes are on the disk. */
export async function replacing<T>(path: string, work: (file: FileHandle) => Promise<T>): Promise<T> {
  const target = await realpath(path).catch(() => path)
  const partial = `${target}.${randomUUID().slice(0, 8)}.partial`
  const file = await open(partial, 'wx', ownerOnly).catch((cause) =>
    Promise.reject(refusal(`Cannot write ${path}: ${messageOf(cause)}`, cause)),
  )
  try {
    const result = await work(file)
    await file.sync()
    await file.close()
    await rename(partial, target)
    return result
  } finally {
    await file.close()
    await rm(partial, { force: true })
  }
}

/** The file loses its name at once, so not even a kill leaves it behind. */
export async function withTemporaryFile<T>(work: (file: FileHandle) => Promise<T>): Promise<T> {
  const path = join(tmpdir(), `cypherwire-${randomUUID()}`)
  const file = await open(path, 'wx+', ownerOnly)
  try {
    await rm(path)
    return await work(file)
  } finally {
    await file.close()
  }
}
