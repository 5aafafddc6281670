// A pulled file carries a checksum of itself, by which the next pull knows whether it has been edited.
import { createHash } from 'node:crypto'

const checksumLine = /^\/\/ Pulled with checksum ([\da-f]+)\b.*/m
const countLine = /^[ \t]*\/\/ \d+ (?:node|relationship)s?(?: without a label)?(?:, \d+ sampled)?[ \t]*$/gm
const headerLine = /^[ \t]*\/\/ (?:Do not run this file\.|@neo4j ).*/gm

/** The header, counts, line ends and indentation are left out: they change without anybody's edit. */
export function checksumOf(text: string): string {
  const content = text
    .replace(checksumLine, '')
    .replace(headerLine, '')
    .replace(countLine, '')
    .replace(/\s+/g, ' ')
    .trim()
  return createHash('sha256').update(content).digest('hex').slice(0, 12)
}

export function recordedChecksum(text: string): string | undefined {
  return checksumLine.exec(text)?.[1]
}

/** The line goes third, after the format's version and the warning not to run the file. */
export function withChecksum(text: string): string {
  const line = `// Pulled with checksum ${checksumOf(text)}. You may edit this file: a pull then replaces it only with --force.`
  return text.replace(/^.*\n.*\n/, `$&${line}\n`)
}
