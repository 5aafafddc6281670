import { UsageError } from '../index.js'

/** Part by part, as numbers, so that 1.10 follows 1.9, and 1, 01 and 1.0 are the same. */
export function compareVersions(left: string, right: string): number {
  const [lefts, rights] = [left.split('.'), right.split('.')]
  for (let index = 0; index < Math.max(lefts.length, rights.length); index++) {
    const difference = BigInt(lefts[index] ?? 0) - BigInt(rights[index] ?? 0)
    if (difference !== 0n) return difference < 0n ? -1 : 1
  }
  return 0
}

export function sameVersion(left: string, right: string): boolean {
  return keyOf(left) === keyOf(right)
}

/** The same text for all spellings of a version. */
export function keyOf(version: string): string {
  return version.replace(/\b0+(?=\d)/g, '').replace(/(\.0)+$/, '')
}

export function isVersion(text: unknown): text is string {
  return typeof text === 'string' && /^\d+(\.\d+)*$/.test(text)
}

/** Reads a version as a person gives it: `1.2`, `V1_2` or a whole file name. */
export function readVersion(given: string): string {
  const version = /^[VR]?([\d._]+?)(?:__.*)?$/i.exec(String(given))?.[1]?.replaceAll('_', '.')
  if (!isVersion(version)) throw new UsageError(`'${given}' is not a version, such as 3 or 1.2`)
  return version
}
