import type { TransactionControl } from './control/transaction-control.js'
import type { Loose } from './loose.js'
import type { Rules } from './mapping/mapping.js'
import { mark } from './marker.js'
import type { RecordShape } from './result/record.js'
import { Result } from './result/result.js'
import { type Query, toStatement } from './statement.js'
import type { Key, RowOf, TypedParameters, TypedQuery, TypedRules } from './typed-calls.js'

abstract class BaseTransaction {
  protected readonly _control: () => TransactionControl

  constructor(control: TransactionControl) {
    this._control = () => control
  }

  run<
    R extends RecordShape = RecordShape,
    Text extends Key = Key,
    Carried extends Key = Key,
    Given = undefined,
    Mapping = undefined,
  >(
    query: TypedQuery<Text, Carried, Given, Mapping>,
    parameters?: TypedParameters<Text, Given, Mapping>,
    parameterRules?: TypedRules<Mapping>,
  ): Result<RowOf<Text, Carried, R>>
  run(query: Query, parameters?: Loose, parameterRules?: Rules): Result {
    return new Result(this._control().run(toStatement(query, parameters, parameterRules)))
  }
}

/** What the function given to `executeRead` or `executeWrite` works with. */
export class ManagedTransaction extends BaseTransaction {
  /** A view of the transaction that cannot end it. */
  static fromTransaction(tx: Transaction): ManagedTransaction {
    return new ManagedTransaction((tx as Loose)._control())
  }
}

mark(ManagedTransaction, 'ManagedTransaction')

/** A transaction that the program ends itself. */
export class Transaction extends BaseTransaction {
  commit(): Promise<void> {
    return this._control().commit()
  }

  /** Waits for running statements, and rejects if one of them fails. */
  rollback(): Promise<void> {
    return this._control().rollback()
  }

  isOpen(): boolean {
    return this._control().isOpen
  }

  /** Rolls back if the transaction is still open. */
  async close(): Promise<void> {
    if (this.isOpen()) await this.rollback()
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close()
  }
}

mark(Transaction, 'Transaction')

/** Usable at once. Awaiting it waits until the server has opened the transaction. */
export class TransactionPromise extends Transaction implements Promise<Transaction> {
  readonly [Symbol.toStringTag]: string = 'TransactionPromise'
  private readonly _begun: Promise<Transaction>

  constructor(control: TransactionControl) {
    super(control)
    // A promise cannot resolve to a thenable, so it gives a plain view of the same transaction.
    this._begun = control.start().then(() => new Transaction(control))
    // A program that never awaits this hears of the failure from its statements and its commit.
    this._begun.catch(() => {})
  }

  // biome-ignore lint/suspicious/noThenProperty: programs both await a new transaction and use it at once
  then<A = Transaction, B = never>(
    onFulfilled?: ((tx: Transaction) => A | PromiseLike<A>) | null,
    onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    return this._begun.then(onFulfilled, onRejected)
  }

  catch<B = never>(onRejected?: ((reason: Loose) => B | PromiseLike<B>) | null): Promise<Loose> {
    return this._begun.catch(onRejected)
  }

  finally(onSettled?: (() => void) | null): Promise<Transaction> {
    return this._begun.finally(onSettled)
  }
}
