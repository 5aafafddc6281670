import { fileURLToPath } from 'node:url'
import { type ConnectOptions, connect, type Driver, type Queryable } from 'cypherwire'
import type { Target } from '../support/servers.js'

/** A driver that does not retry, since a retry would hide a cut. It is for `await using`, in concurrent tests. */
export function driverFor(target: Pick<Target, 'url' | 'options'>, url = target.url, options: ConnectOptions = {}) {
  return connect(url, { ...target.options, retry: false, ...options })
}

/** Each way to run a statement to its commit. */
export const calls: Record<string, (db: Queryable, text: string, parameters?: object) => PromiseLike<unknown>> = {
  run: (db, text, parameters) => db.run(text, parameters),
  write: (db, text, parameters) => db.write(text, parameters),
  'a transaction function': (db, text, parameters) => db.write((tx) => tx.run(text, parameters)),
  async begin(db, text, parameters) {
    await using tx = db.begin()
    const rows = await tx.run(text, parameters)
    await tx.commit()
    return rows
  },
}

/** Deletes the nodes with a label, and counts them. */
export async function takeNodes(db: Driver, label: string): Promise<number> {
  return (await db.write(`MATCH (n:${label}) DETACH DELETE n`).consume()).counters.nodesDeleted
}

/** The bookmark of the transaction that comes `ahead` transactions after `bookmark`'s, on Neo4j 5. */
export function bookmarkAhead(bookmark: string, ahead: number): string {
  // After "FB:" comes PackStream: a list of one database's 16-byte id, its last transaction's id, and an empty list.
  const bytes = Buffer.from(bookmark.slice(3), 'base64')
  const [head, written] = [bytes.subarray(0, 19), bytes.subarray(19, -1)]
  const digits = written.length === 1 ? written : written.subarray(1)
  const id = Buffer.alloc(9, 0xcb)
  id.writeBigInt64BE(BigInt(`0x${digits.toString('hex')}`) + BigInt(ahead), 1)
  return `FB:${Buffer.concat([head, id, bytes.subarray(-1)]).toString('base64')}`
}

/** Node's arguments for a file of `programs/`, which gets `input` as JSON. */
export function programArguments(name: string, input: unknown): string[] {
  const file = fileURLToPath(new URL(`programs/${name}.ts`, import.meta.url))
  return ['--import=tsx', file, JSON.stringify(input)]
}
