// Calls as programs made them before there were typed queries. They compile with generated types, and without.
import {
  type BatchResult,
  type BeginOptions,
  type Cypher,
  connect,
  cypher,
  type ManagedOptions,
  type ManagedTransaction,
  type Params,
  type Query,
  type Queryable,
  type Result,
  type Row,
  type RunOptions,
  type Transaction,
  type Value,
} from 'cypherwire'
import { same } from './same.js'

interface Person {
  name: string
}

const db = connect()
declare const text: string
declare const managed: ManagedOptions
declare const beginning: BeginOptions
// biome-ignore lint/suspicious/noExplicitAny: programs do pass it
declare const anything: any

same<Result<Row>>()(db.read(text))
same<Result<Row>>()(db.read('RETURN 1 AS unlisted', new Map([['a', 1]]), { lean: true }))
same<Result<Row>>()(db.run(anything, anything))
same<Result<Row>>()(db.write(cypher`RETURN ${1}`, managed))
same<Result<Row>>()(db.run({ statement: text, parameters: {} }))
same<Result<Row>>()(db.run({ cypher: text, params: {} }))
same<Result<Row>>()(db.run(`MATCH (n:${text}) RETURN n`, undefined, { mode: 'read' }))
same<Result<Person>>()(db.read<Person>(text, {}, { lean: true }))
same<Result<Person>>()(db.read<Person>('MATCH (m:Movie) WHERE m.released > $year RETURN m.title, m.tagline'))
same<Value>()(await db.run(text).value())
same<number>()(await db.run(text).value<number>())
same<Value[][]>()(await db.run(text).arrays())
same<number>()(await db.read<number>(() => 1, { lean: true }))
same<BatchResult[]>()(await db.batch([text].map((statement) => ({ text: statement }))))
same<BatchResult[]>()(await db.batch(new Set([text])))
same<Row[] | undefined>()((await db.batch([text, cypher`RETURN 1`], managed)).at(5)?.rows)

same<Cypher>()(cypher`RETURN ${1}`)
same<Result<Row>>()(db.read(cypher<'unlisted'>`RETURN ${1}`))
export const fromContext: Person[] = await db.read(text)
export const valueFromContext: string = await db.read(text).value()
export const transaction: Transaction = db.begin(beginning)
export const runner: Pick<ManagedTransaction, 'run'> = Math.random() ? db : transaction
export const plain: (text: string, parameters?: Params) => Result<Person> = db.run.bind(db)
export const lastOverload: Parameters<Queryable['run']> = [cypher`RETURN 1`, { timeout: 1 }]

export const generic = <Text extends string>(query: Text) => db.read(query)
export const annotated = <Text extends string>(query: Text, given?: Params): Promise<Row[]> => db.read(query, given)
export const rowsOf = <T, Text extends string>(query: Text): Result<T> => db.read(query, {}, managed)
export const inObject = <Text extends string>(query: Text, parameters: Params) => db.run({ text: query, parameters })
export const anyQuery = <Given extends Query>(query: Given): Result => db.run(query)
export const anyBatch = <All extends Query[]>(all: All): Promise<BatchResult[]> => db.batch(all)
export const spread = (...all: [string, Params?, RunOptions?]) => db.run(...all)
export async function namesOf<Text extends string>(query: Text): Promise<Value[]> {
  return (await db.read(query)).map((row) => row.name ?? null)
}
same<Result<Row>>()(generic(text))

const helper = (tx: ManagedTransaction) => tx.run(text)
same<Row[]>()(await db.write(helper, managed))
await (Math.random() ? db : db.session()).run(text, { a: 1 })
await db.batch([])

export declare class Wrapper implements Pick<Queryable, 'run' | 'batch' | 'begin'> {
  run<T = Row>(text: string, parameters?: Params, options?: RunOptions): Result<T>
  run<T = Row>(query: Query, options?: RunOptions): Result<T>
  batch(queries: Iterable<string | Query>, options?: ManagedOptions): Promise<BatchResult[]>
  begin<Lean extends boolean>(options?: BeginOptions): Transaction<Lean>
}

// @ts-expect-error An unknown option.
db.run(text, {}, { timeuot: 1 })
// @ts-expect-error Parameters are an object.
db.run(text, 1)
