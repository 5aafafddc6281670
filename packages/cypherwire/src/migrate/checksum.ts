import { crc32 } from 'node:zlib'
import { withoutPreconditions } from './preconditions.js'

const byteOrderMark = '\ufeff'
const useCommand = /:use +[a-z][a-z\d.-]{2,62};?(?:\r\n?|\n)?/gi

/** What the history holds of a file's contents. */
export interface Checksums {
  readonly checksum: string
  /** Only for a file with mixed line ends, whose `checksum` cannot be worked out again once they are made alike. */
  readonly normalizedChecksum?: string | undefined
}

export function checksumsOf(text: string): Checksums {
  const checksum = checksumOf(text)
  const isUniform = variantsOf(text).some((variant) => checksumOf(variant) === checksum)
  return isUniform ? { checksum } : { checksum, normalizedChecksum: normalizedChecksumOf(text) }
}

/** Line ends and a byte order mark are no edit. Nor, as in neo4j-migrations, is giving a file preconditions. */
export function isUnchanged(text: string, stored: Checksums): boolean {
  const sums = [stored.checksum, stored.normalizedChecksum]
  const matches = (variant: string): boolean => sums.includes(checksumOf(variant))
  const texts = [text, withoutPreconditions(text)]
  return (
    matches(text) || texts.flatMap(variantsOf).some(matches) || texts.map(flywayChecksumOf).includes(stored.checksum)
  )
}

/** What neo4j-migrations writes under `--use-flyway-compatible-checksums`: of the lines without their ends, and signed. */
function flywayChecksumOf(text: string): string {
  return String(crc32(normalized(text).replaceAll('\n', '')) | 0)
}

export function normalizedChecksumOf(text: string): string {
  return checksumOf(normalized(text))
}

/**
 * The sum that neo4j-migrations writes. Its way of splitting is part of the format, and serves nothing else here: it
 * would also split inside a string or a comment.
 */
function checksumOf(text: string): string {
  const statements = text.split(/;(?:\r\n?|\n)/).map((piece) => {
    const statement = trim(trim(piece).replace(/;$/, ''))
    // A `:use` counts as a statement of its own, ahead of the text around it.
    return (statement.match(useCommand) ?? []).map(trim).join('') + statement.replace(useCommand, '')
  })
  return String(crc32(statements.join('')))
}

/** As Java trims: control characters go, and a byte order mark or a no-break space stays. */
function trim(text: string): string {
  let [start, end] = [0, text.length]
  while (start < end && text.charCodeAt(start) <= 32) start++
  while (start < end && text.charCodeAt(end - 1) <= 32) end--
  return text.slice(start, end)
}

function normalized(text: string): string {
  return text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n')
}

function variantsOf(text: string): string[] {
  const plain = normalized(text)
  return ['\n', '\r\n', '\r']
    .map((lineEnd) => plain.replaceAll('\n', lineEnd))
    .flatMap((variant) => [variant, byteOrderMark + variant])
}
