// Caches results as bytes. The Map stands for any store of bytes, such as Redis or a folder.
import { deepStrictEqual } from 'node:assert'
import { connect, type Row } from 'cypherwire'
import { fromSnapshot, toSnapshot } from 'cypherwire/snapshot'

const db = connect()
const cache = new Map<string, Uint8Array>()

async function cachedRead(text: string): Promise<Row[]> {
  const hit = cache.get(text)
  if (hit) return fromSnapshot(hit)
  const rows = await db.read(text)
  cache.set(text, toSnapshot(rows))
  return rows
}

const query = "RETURN datetime({timezone: 'Europe/Oslo'}) AS at, 9007199254740993 AS id"
const fresh = await cachedRead(query)
const cached = await cachedRead(query)
deepStrictEqual(cached, fresh)
console.log(cached)
await db.close()
