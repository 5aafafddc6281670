/** Stored in users' databases. A change to what a fingerprint covers needs a new version. */
const version = 'rows1:'

/** Tells whether a resumed load has the same rows. It guards against mistakes, so two 32-bit hashes are enough. */
export function fingerprintOf(rows: readonly unknown[]): string {
  let [a, b] = [0x811c9dc5, 0]
  for (const row of rows) {
    const text = `${JSON.stringify(row, canonical)}\n`
    for (let index = 0; index < text.length; index++) {
      const unit = text.charCodeAt(index)
      a = Math.imul(a ^ unit, 0x01000193)
      b = Math.imul(b ^ (b >>> 15) ^ unit, 0x5bd1e995)
    }
  }
  return `${version}${(a >>> 0).toString(36)}.${(b >>> 0).toString(36)}`
}

/** A server gives the keys of a map in any order. */
function canonical(_key: string, value: unknown): unknown {
  if (typeof value === 'bigint') return Number.isSafeInteger(Number(value)) ? Number(value) : String(value)
  if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
  if (!(value instanceof Map) && Symbol.iterator in value) return [...(value as Iterable<unknown>)]
  const entries = value instanceof Map ? [...value] : Object.entries(value)
  return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)))
}
