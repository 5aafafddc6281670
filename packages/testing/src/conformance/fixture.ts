import assert from 'node:assert/strict'
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import type { ConnectOptions, Driver } from 'cypherwire'
import type { Capabilities, ConformanceTarget } from './target.js'

export interface Check {
  readonly name: string
  readonly needs?: keyof Capabilities | readonly (keyof Capabilities)[]
  readonly slow?: boolean
  readonly makesConstraint?: boolean
  run(fixture: Fixture): Promise<void>
}

/** Rows without end, for all practical purposes, which the server makes only as they are asked for. */
export const endlessRows = 'UNWIND range(1, 1000000) AS a UNWIND range(1, 1000000) AS b RETURN b AS n'

/** What one case works with. */
export class Fixture {
  /** A label that no other case uses. */
  readonly label = `C${randomUUID().replaceAll('-', '')}`
  /** The failures that reached `onError`. */
  readonly unread: unknown[] = []
  readonly db: Driver
  readonly #target: ConformanceTarget
  readonly #drivers: Driver[] = []

  constructor(target: ConformanceTarget) {
    this.#target = target
    this.db = this.connect()
  }

  can(capability: keyof Capabilities): boolean {
    return !this.#target.limits?.[capability] && (this.#target.capabilities?.[capability] ?? true)
  }

  connect(options: ConnectOptions = {}): Driver {
    const db = this.#target.connect({ onError: (error) => this.unread.push(error), ...options })
    this.#drivers.push(db)
    return db
  }

  async serverVersion(): Promise<string> {
    const [version = ''] = await this.db
      .read('CALL dbms.components() YIELD versions RETURN versions[0]')
      .values<string>()
    return version
  }

  /** The number of stored nodes with this case's label. */
  count(): Promise<number> {
    return this.db.read(`MATCH (n:${this.label}) RETURN count(n)`).value<number>()
  }

  /** Stores a node and keeps it locked, so that `blocked` waits on the server without using its CPU. */
  async lock(): Promise<{ blocked: string; release(): Promise<void> }> {
    await this.db.write(`CREATE (:${this.label} {writes: 0})`)
    const holder = this.connect().begin()
    await holder.run(`MATCH (n:${this.label}) SET n.held = true`)
    return {
      blocked: `MATCH (n:${this.label}) SET n.writes = n.writes + 1 // blocked`,
      release: () => holder.rollback(),
    }
  }

  /** How many transactions on the server are running a statement of this case that holds `text`. */
  async running(text: string): Promise<number> {
    const queries = await this.db.run('SHOW TRANSACTIONS YIELD currentQuery').values<string | null>()
    return queries.filter((query) => query?.includes(this.label) && query.includes(text)).length
  }

  async dispose(): Promise<void> {
    await Promise.all(this.#drivers.map((db) => db.close({ timeout: 0 })))
    const cleaner = this.#target.connect({})
    await cleaner.write(`MATCH (n:${this.label}) DETACH DELETE n`).finally(() => cleaner.close())
  }
}

export async function until(condition: () => boolean | Promise<boolean>, what: string): Promise<void> {
  const giveUpAt = Date.now() + 60_000
  while (!(await condition())) {
    assert.ok(Date.now() < giveUpAt, `Timed out waiting until ${what}`)
    await sleep(20)
  }
}

export async function collect<T>(rows: AsyncIterable<T>): Promise<T[]> {
  const list: T[] = []
  for await (const row of rows) list.push(row)
  return list
}

export function oneTo(last: number): number[] {
  return Array.from({ length: last }, (_, index) => index + 1)
}
