import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { type IntegerMode, UsageError } from 'cypherwire'
import { fromSnapshot, toSnapshot } from 'cypherwire/snapshot'
import { replaceFile } from '../replace-file.js'
import { checkRecording } from './recording-schema.js'
import type { Request, Target } from './request.js'
import type { StoredError } from './stored-error.js'

// These shapes are the file format: any change but a new optional field needs a new version.
const kind = 'cypherwire-recording'
const version = 1

export interface Recording {
  readonly integers: IntegerMode
  /** In the order in which they started. */
  readonly conversations: Conversation[]
}

/** A transaction, or one call outside of any. */
export interface Conversation {
  readonly target: Target
  readonly steps: Step[]
  /** The home database that routing chose. */
  database?: string | undefined
}

export interface Step {
  readonly request: Request
  /** A snapshot of each batch, or of the one answer, taken before the program could change it. */
  readonly replies: Uint8Array[]
  error?: StoredError
  /** Set when the program stopped the step before its end: the milliseconds that it had waited. */
  stoppedAfter?: number
}

export async function writeRecording(path: string, recording: Recording): Promise<void> {
  await replaceFile(path, toSnapshot({ kind, version, ...recording, checksum: checksumOf(recording) }))
}

export function readRecording(path: string): Recording {
  const refuse = (reason: string, cause?: unknown): UsageError =>
    new UsageError(`Cannot replay ${path}. ${reason}`, { code: 'Cypherwire.BadRecording', cause })

  let file: (Recording & { kind: unknown; version: unknown; checksum?: string }) | null
  try {
    file = fromSnapshot(readFileSync(path))
  } catch (cause) {
    const missing = (cause as NodeJS.ErrnoException).code === 'ENOENT'
    throw refuse(missing ? 'There is no such file: make it with recordTransport()' : (cause as Error).message, cause)
  }
  if (file?.kind !== kind) throw refuse('It is a snapshot, but not a recording')
  if (typeof file.version === 'number' && file.version > version) {
    throw refuse(
      `The recording has format ${file.version}, and this version reads format ${version}: upgrade Cypherwire`,
    )
  }
  try {
    checkRecording(file)
    // The first recordings have none.
    if (file.checksum !== undefined && file.checksum !== checksumOf(file)) throw new Error('A reply has been changed')
  } catch (cause) {
    throw refuse(`It is damaged, so record it again. ${(cause as Error).message}`, cause)
  }
  return file
}

/** A changed request shows as a mismatch, but a changed reply would be believed. */
function checksumOf({ conversations }: Recording): string {
  const hash = createHash('sha256')
  for (const reply of conversations.flatMap(({ steps }) => steps.flatMap(({ replies }) => replies))) hash.update(reply)
  return hash.digest('base64')
}
