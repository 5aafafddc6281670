import { createHash } from 'node:crypto'
import type { Input } from '../input.js'
import type { Row } from '../table.js'

/** Stored in users' databases. A change to what a fingerprint covers needs a new version. */
const version = 'v1:'

/** A fingerprint tells whether a batch under `--once` had the same rows, header, label, type and ends. */
export function fingerprintsFor({ flags, source }: Input): (rows: readonly Row[]) => string {
  const ends = [flags.from, flags.to].map((keys) =>
    keys?.map(({ label, property, column }) => [label, property, column]),
  )
  const subject = JSON.stringify([flags.label, flags.relationship, source.header, ...ends])
  return (rows) => {
    const hash = createHash('sha256').update(subject)
    for (const { text } of rows) hash.update(`${text}\0`)
    return version + hash.digest('base64url')
  }
}
