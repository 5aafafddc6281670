import type { Transaction } from './transaction.js'

interface LoadStatement {
  readonly columns: readonly string[]
  run(transaction: Transaction, parameters: Readonly<Record<string, unknown>>): Promise<(string | number)[][]>
}

/** The program's statement and the loader's own, each by a piece of its text. */
const statements: Record<string, LoadStatement> = {
  'UNWIND $rows': {
    columns: [],
    async run(transaction, { rows }) {
      const { load, world } = transaction.database
      // The Query API wraps each item of a list with its type.
      const numbers = (rows as { _value?: unknown }[]).map((row) => Number(row._value ?? row))
      await transaction.wait(world.random.between(0, 20))
      transaction.onCommit.push(() => load.rows.push(...numbers))
      return []
    },
  },
  'SET k.at = datetime() RETURN k.token AS token': {
    columns: ['token', 'rows'],
    async run(transaction, { key }) {
      const { keys, load } = transaction.database
      // No scenario has both a load and calls that lock the hot node.
      await transaction.lockHotNode()
      return [[keys.get(key as string) ?? (transaction.lock?.token as string), load.ranges]]
    },
  },
  // The model prunes nothing, so the age of a key does not matter.
  'UNWIND $keys': { columns: [], run: async () => [] },
  'STARTS WITH $prefix': {
    columns: ['key', 'fingerprint', 'rejected', 'rejections'],
    run: async ({ database }, { prefix }) =>
      [...database.load.batches]
        .filter(([key]) => key.startsWith(prefix as string))
        .map(([key, fingerprint]) => [key, fingerprint, 0, '[]']),
  },
  'SET l.rows = $rows': {
    columns: [],
    async run({ database: { load }, onCommit }, { key, rows, fingerprint }) {
      onCommit.push(() => {
        load.ranges = rows as string
        load.batches.set(key as string, fingerprint as string)
      })
      return []
    },
  },
}

export function loadStatement(text: string): LoadStatement | undefined {
  return Object.entries(statements).find(([piece]) => text.includes(piece))?.[1]
}
