import { afterEach, describe, expect, expectTypeOf, test, vi } from 'vitest'
import { z } from 'zod'
import { Node, Path, Relationship } from '../src/index.js'
import { gate, never, settle, syntaxError, wire } from './support/wire.js'

const threeBatches = () => [
  [1, 2],
  [3, 4],
  [5, 6],
]
afterEach(() => vi.useRealTimers())

describe('reading', () => {
  test('a loop gets backpressure for as long as it takes', async () => {
    vi.useFakeTimers()
    const { db, times } = wire({ answer: threeBatches })
    const reads = []
    for await (const _ of db.read('Q')) {
      await vi.advanceTimersByTimeAsync(60_000)
      reads.push(times('read'))
    }
    expect(reads).toEqual([1, 1, 2, 2, 3, 3])
  })

  test('a result with no reader is buffered after a few seconds', async () => {
    vi.useFakeTimers()
    const { db, times } = wire({ answer: threeBatches })
    const result = db.run('Q')
    await vi.advanceTimersByTimeAsync(1000)
    expect(times('read')).toBe(1)
    await vi.advanceTimersByTimeAsync(5000)
    expect([times('read'), db.metrics().queries.running]).toEqual([3, 0])
    expect(await result.values()).toEqual([1, 2, 3, 4, 5, 6])
  })

  test('awaiting gives one list, and rows come only once', async () => {
    const result = wire().db.run('Q')
    expect(await result).toBe(await result.list())
    await expect(result.first()).rejects.toThrow('already been read')
    expect(() => result[Symbol.asyncIterator]()).toThrow('already been read')
  })

  test('calls to next that overlap are answered in order', async () => {
    const rows = wire({ answer: threeBatches }).db.run('Q').values()[Symbol.asyncIterator]()
    const steps = await Promise.all(Array.from({ length: 7 }, () => rows.next()))
    expect(steps.map(({ value }) => value)).toEqual([1, 2, 3, 4, 5, 6, undefined])
  })

  test('consume works inside the loop, and loses no row', async () => {
    const result = wire({ answer: threeBatches }).db.run('Q')
    const seen = []
    for await (const { n } of result) seen.push((await result.consume()) && n)
    expect(seen).toEqual([1, 2, 3, 4, 5, 6])
  })

  test('rows and summary can be awaited together, and a summary taken first skips the rows', async () => {
    const { db } = wire({ answer: threeBatches })
    const result = db.run('Q')
    const [, rows] = await Promise.all([result.consume(), result])
    expect(rows).toHaveLength(6)
    const skipped = db.run('Q')
    await skipped.consume()
    await expect(skipped).rejects.toThrow('consumed')
  })

  test('value is the first column, wherever a check puts it', async () => {
    const reordered = wire()
      .db.run('Q')
      .as(({ n }) => ({ other: 0, n }))
    expect(await reordered.value()).toBe(1)
  })

  test('a list is not bound by maxBufferedRows', async () => {
    const { db } = wire({ answer: threeBatches }, { maxBufferedRows: 2 })
    expect(await db.write('Q')).toHaveLength(6)
    expect((await db.batch(['Q', 'R'])).map(({ rows }) => rows.length)).toEqual([6, 6])
  })

  test('a result with no reader goes back to backpressure when its buffer is full', async () => {
    vi.useFakeTimers()
    const { db, times } = wire({ answer: () => [[1, 2], [3, 4], [5, 6], [7]] }, { maxBufferedRows: 3 })
    const result = db.run('Q').values()
    await vi.advanceTimersByTimeAsync(60_000)
    expect([times('read'), times('discard'), vi.getTimerCount()]).toEqual([2, 0, 0])
    const seen = []
    for await (const n of result) seen.push(n)
    expect(seen).toEqual([1, 2, 3, 4, 5, 6, 7])
  })

  test('leaving a loop cancels a read, and discards anything else', async () => {
    const { db, log } = wire({ answer: ({ text }) => [[1], text === 'read' ? never : [2]] })
    const cancelled = db.read('read')
    for await (const _ of cancelled) break
    expect((await cancelled.consume()).counters.containsUpdates).toBe(false)
    expect(log).toContain('cancel')
    log.length = 0
    for await (const _ of db.run('write')) break
    expect(log).toEqual(['write', 'read', 'discard'])
  })

  test('first settles only after the summary', async () => {
    const end = gate()
    const first = vi.fn()
    const waiting = wire({ answer: () => [[1], end.opened] })
      .db.run('Q')
      .first()
      .then(first)
    await settle()
    expect(first).not.toHaveBeenCalled()
    end.open()
    await waiting
    expect(first).toHaveBeenCalledWith({ n: 1 })
  })

  test('a failure goes to onError only if nobody reads it', async () => {
    vi.useFakeTimers()
    const { db, unread } = wire({ answer: () => [syntaxError()] })
    const late = db.run('Q')
    db.run('')
    await vi.advanceTimersByTimeAsync(100)
    await expect(late).rejects.toThrow('syntax')
    await vi.advanceTimersByTimeAsync(5000)
    expect(unread).toEqual([expect.objectContaining({ message: 'The query is empty' })])
  })
})

describe('as', () => {
  const node = new Node('1', ['Person'], { name: 'Ada', born: 'never' })

  test('infers the row type from a schema or a function', async () => {
    const { db } = wire()
    const checked = await db.run('Q').as(z.object({ n: z.number().transform(String) }))
    expectTypeOf(checked).toEqualTypeOf<{ n: string }[]>()
    expect(checked).toEqual([{ n: '1' }])
    expect(
      await db
        .run('Q')
        .as(async ({ n }) => [n])
        .single(),
    ).toEqual([1])
    expect(
      await db
        .run('Q')
        .as(z.object({ n: z.number().refine(async () => true) }))
        .value(),
    ).toBe(1)
  })

  test('waits for any thenable that a function gives, such as another result', async () => {
    const { db } = wire()
    expect(await db.run('Q').as(() => db.run('R').values())).toEqual([[1]])
  })

  test('names the row and the column of a mismatch', async () => {
    const { db } = wire({ answer: () => [[1], [2, 'three']] })
    const schema = z.object({ n: z.number() })
    const expected = {
      name: 'ValidationError',
      row: 2,
      column: 'n',
      message: expect.stringMatching(/^Row 2, column 'n': /),
    }
    await expect(db.read('Q').as(schema)).rejects.toMatchObject(expected)
    await expect(db.read('Q').as((row) => schema.parse(row))).rejects.toMatchObject(expected)
    await expect(async () => {
      for await (const _ of db.read('Q').values().as(z.number()));
    }).rejects.toMatchObject(expected)
  })

  test('checks a lean node straight into a domain object', async () => {
    const people = () =>
      wire({ answer: () => [[node]] })
        .db.read('Q', {}, { lean: true })
        .values()
    expect(await people().as(z.object({ name: z.string() }))).toEqual([{ name: 'Ada' }])
    await expect(people().as(z.object({ born: z.number() }))).rejects.toThrow("column 'n' at born")
  })

  test('lean reaches into lists, maps and paths', async () => {
    const knows = new Relationship('2', 'KNOWS', '1', '1', { since: 1 })
    const { db } = wire({ answer: () => [[{ all: [knows, new Path([node, node], [knows])] }]] })
    const all = [{ since: 1 }, [node.properties, { since: 1 }, node.properties]]
    expect(await db.read('Q', {}, { lean: true }).value()).toEqual({ all })
  })
})
