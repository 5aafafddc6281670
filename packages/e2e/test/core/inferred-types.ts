// What the compiler infers and refuses. `npm run check` compiles this file; nothing runs it.

import {
  type BatchResult,
  ClientError,
  type CypherwireError,
  connect,
  cypher,
  type Driver,
  type ManagedTransaction,
  type Outcome,
  type Queryable,
  type Result,
  type Row,
  type ServerInfo,
  type Session,
  type Summary,
  type Transaction,
  type TransactionState,
  type Value,
} from 'cypherwire'
import { expectTypeOf } from 'vitest'
import { z } from 'zod'

interface Person {
  name: string
}

const db = connect('neo4j://localhost', { auth: { username: 'u', password: 'p' }, pool: { maxSize: 4 } })
expectTypeOf(db).toEqualTypeOf<Driver>()
expectTypeOf(connect()).toExtend<Queryable & AsyncDisposable>()
expectTypeOf(db.session({ database: 'd', bookmarks: db.bookmarks() })).toEqualTypeOf<Session>()
expectTypeOf(await db.verify()).toEqualTypeOf<ServerInfo>()

// Each form of a statement.
expectTypeOf(db.run('RETURN 1')).toEqualTypeOf<Result<Row>>()
expectTypeOf(db.run('RETURN $n', new Map([['n', 1]]), { timeout: 5 })).toEqualTypeOf<Result<Row>>()
expectTypeOf(db.read<Person>('RETURN $name AS name', { name: 'Ada' })).toEqualTypeOf<Result<Person>>()
expectTypeOf(db.write<Person>(cypher`RETURN ${'Ada'} AS name`, { once: 'key' })).toEqualTypeOf<Result<Person>>()
expectTypeOf(db.run({ text: 'RETURN 1' })).toEqualTypeOf<Result<Row>>()
expectTypeOf(db.run({ statement: 'RETURN 1', parameters: {} })).toEqualTypeOf<Result<Row>>()
expectTypeOf(db.run({ cypher: 'RETURN 1', params: {} })).toEqualTypeOf<Result<Row>>()
expectTypeOf(await db.batch(['RETURN 1', cypher`RETURN 2`])).toEqualTypeOf<BatchResult[]>()

// Each way to read a result.
const people = db.read<Person>('MATCH (p:Person) RETURN p.name AS name')
expectTypeOf(await people).toEqualTypeOf<Person[]>()
expectTypeOf(await people.single()).toEqualTypeOf<Person>()
expectTypeOf(await people.first()).toEqualTypeOf<Person | undefined>()
expectTypeOf(await people.fetch()).toEqualTypeOf<Person | undefined>()
expectTypeOf(await people.value()).toEqualTypeOf<Value>()
expectTypeOf(await people.values<string>()).toEqualTypeOf<string[]>()
expectTypeOf(await people.arrays()).toEqualTypeOf<Value[][]>()
expectTypeOf(await people.consume()).toEqualTypeOf<Summary>()
expectTypeOf(await people.as(async ({ name }) => name.length)).toEqualTypeOf<number[]>()
expectTypeOf(await people.as(z.object({ name: z.string() }))).toEqualTypeOf<{ name: string }[]>()
for await (const person of people) expectTypeOf(person).toEqualTypeOf<Person>()
for await (const batch of people.batches()) expectTypeOf(batch).toEqualTypeOf<Person[]>()

// Transactions.
const written = await db.write((tx) => {
  expectTypeOf(tx).toEqualTypeOf<ManagedTransaction>()
  // @ts-expect-error The driver ends a managed transaction.
  tx.commit()
  return tx.run<Person>('RETURN "Ada" AS name')
})
expectTypeOf(written).toEqualTypeOf<Person[]>()
expectTypeOf(db.read(() => 1)).toEqualTypeOf<Promise<number>>()
expectTypeOf(db.begin()).toEqualTypeOf<Transaction>()
expectTypeOf<TransactionState>().toEqualTypeOf<
  'open' | 'committed' | 'rolled back' | 'failed' | 'expired' | 'unknown'
>()

// Errors. A `switch` over the outcomes stays exhaustive, and the fields stay assignable.
expectTypeOf<Outcome>().toEqualTypeOf<'not-run' | 'rolled-back' | 'unknown'>()
const error: CypherwireError = new ClientError('refused', { code: 'Neo.ClientError.X', outcome: 'rolled-back' })
error.outcome = 'unknown'
error.retryable = true
error.code = 'Mine'

// @ts-expect-error Parameters go by name.
db.run('RETURN $n', 1)
// @ts-expect-error A misspelled option.
connect('bolt://localhost', { databse: 'neo4j' })
// @ts-expect-error Not an integer mode.
connect('bolt://localhost', { integers: 'huge' })
