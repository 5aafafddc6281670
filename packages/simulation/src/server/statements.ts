import type { CallState } from '../call-state.js'
import type { StatementPlan } from '../scenario.js'
import { Failure } from './failure.js'
import { loadStatement } from './loads.js'
import type { Transaction } from './transaction.js'

export type Row = readonly (string | number)[]
export type Parameters = Readonly<Record<string, unknown>>

/** A statement that has started. As on a real server, it works only while its rows are asked for. */
export interface Execution {
  readonly columns: readonly string[]
  readonly writes: boolean
  /** Gives `undefined` after the last row, and throws a `Failure`. */
  next(): Promise<Row | undefined>
}

const failureCodes = {
  deadlock: 'TransientError.Transaction.DeadlockDetected',
  arithmetic: 'ClientError.Statement.ArithmeticError',
}

/** The model reads no Cypher. It knows the program's statements by the parameter `work`, and the driver's by their text. */
export function execute(transaction: Transaction, text: string, parameters: Parameters): Execution {
  transaction.checkOpen()
  transaction.parameters = parameters
  const isWork = typeof parameters.work === 'string'
  const rows = isWork ? work(transaction, parameters.work as string) : driversOwn(transaction, text, parameters)
  return {
    columns: isWork ? ['index', 'padding'] : (loadStatement(text)?.columns ?? ['value']),
    writes: /CREATE|MERGE/.test(text),
    async next() {
      transaction.checkOpen()
      const { value } = await rows.next()
      if (!value) transaction.parameters = undefined
      return value
    },
  }
}

type Rows = AsyncGenerator<Row, undefined>

function work(transaction: Transaction, id: string): Rows {
  const { calls, world } = transaction.database
  const [callIndex = 0, , index = 0] = id.split('.').map(Number)
  const call = calls[callIndex] as CallState
  transaction.call = call
  call.runs[index] = (call.runs[index] ?? 0) + 1
  if (transaction.seenCommit < call.mustSee) {
    world.violate('a finished write is visible', `call ${callIndex} has no bookmark for commit ${call.mustSee}`)
  }
  return plannedRows(transaction, call, index, id)
}

async function* plannedRows(transaction: Transaction, call: CallState, index: number, id: string): Rows {
  const { writes, commitsItself, rows, rowBytes, delay, rowDelay, failure } = call.plan.statements[
    index
  ] as StatementPlan
  const padding = '.'.repeat(rowBytes)
  if (call.plan.statements[index]?.locksHotNode) await transaction.lockHotNode()
  // A write has two halves, so that a statement which is committed before its end shows.
  if (commitsItself) {
    transaction.database.world.seen.add(`a statement commits by ${commitsItself}`)
    transaction.database.stored.push(`${id} first half`)
  } else if (writes) transaction.writes.push(`${id} first half`)
  for (let row = 0; row <= rows; row++) {
    if (row === 0 ? delay : rowDelay) await transaction.wait(row === 0 ? delay : rowDelay)
    if (failure?.atRow === row && !call.deadlocked.has(index)) {
      if (failure.kind === 'deadlock') call.deadlocked.add(index)
      throw transaction.planned(failureCodes[failure.kind])
    }
    if (row < rows) yield [row, padding]
  }
  if (writes) transaction.writes.push(`${id} second half`)
}

async function* driversOwn(transaction: Transaction, text: string, parameters: Parameters): Rows {
  const { database } = transaction
  const ofLoad = loadStatement(text)
  if (ofLoad) yield* await ofLoad.run(transaction, parameters)
  else if (text.includes('MERGE (k:CypherwireOnce')) yield [await claimKey(transaction, parameters)]
  else if (text.includes('SHOW TRANSACTIONS') || text.includes('TERMINATE TRANSACTIONS')) {
    for (const other of [...database.open]) {
      if (other === transaction || !isAskedFor(other, text, parameters)) continue
      if (text.includes('TERMINATE')) {
        other.noteStop('TERMINATE TRANSACTIONS')
        other.terminate()
      }
      yield [other.id]
    }
  } else if (text.includes('SHOW CONSTRAINTS')) {
    if (database.hasKeyConstraint) yield ['cypherwire_once']
  } else if (text.includes('CREATE CONSTRAINT')) database.hasKeyConstraint = true
  else if (text.includes('db.awaitIndex')) return
  else if (text.includes('SHOW HOME DATABASE')) yield ['neo4j']
  else if (text.includes('tx.setMetaData')) transaction.marks.push(...Object.values(parameters.metadata ?? {}))
  else if (text.startsWith('RETURN 1')) yield [1]
  else {
    database.world.violate('the protocol is kept', `the model server does not know the statement ${text}`)
    throw new Failure('ClientError.Statement.SyntaxError')
  }
}

async function claimKey(transaction: Transaction, parameters: Parameters): Promise<string> {
  const { open, keys, world } = transaction.database
  const { key, token } = parameters as { key: string; token: string }
  const holder = (): Transaction | undefined => [...open].find(({ lock }) => lock?.key === key)
  for (let other = holder(); other; other = holder()) {
    world.seen.add('a once key is waited for')
    await transaction.wait(other)
  }
  if (!keys.has(key)) transaction.lock = { key, token }
  return keys.get(key) ?? token
}

function isAskedFor(other: Transaction, text: string, { marker, ids }: Parameters): boolean {
  if (Array.isArray(ids)) return ids.includes(other.id)
  if (text.includes("'Closing'") && other.state === 'committing') return true
  const marks = [...other.marks, ...Object.values(other.parameters ?? {})]
  return marks.some((mark) => typeof mark === 'string' && mark.endsWith(marker as string))
}
