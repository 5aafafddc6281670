import { deepStrictEqual } from 'node:assert'
import { readFileSync } from 'node:fs'
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads'
import { crc32 } from 'node:zlib'
import { stringify, UsageError } from 'cypherwire'
import { fromSnapshot, toSnapshot } from 'cypherwire/snapshot'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { open, primaryTargets } from '../support/servers.js'
import { everyValue } from './every-value.js'

const fixture = readFileSync(new URL('fixtures/format-1.snapshot', import.meta.url))
const format2 = readFileSync(new URL('fixtures/format-2.snapshot', import.meta.url))

describe('snapshots', () => {
  it('keep every type of value', () => {
    deepStrictEqual(fromSnapshot(toSnapshot(everyValue)), everyValue)
  })

  it('of format 1 still open', () => {
    deepStrictEqual(fromSnapshot(fixture), everyValue)
  })

  it('of format 2 open, with their floats, and end in a CRC-32', () => {
    const stored = fromSnapshot(format2)
    deepStrictEqual(stored.everyValue, everyValue)
    expect(stringify(stored.rows)).toBe('[{"f":5.0,"i":5,"list":[1.0]},[5.0,5,[1.0]]]')
    expect(format2.readUInt32BE(format2.length - 4)).toBe(crc32(format2.subarray(0, -4)))
  })

  it('are refused when any one bit is flipped', () => {
    const bytes = toSnapshot([{ name: 'Ada', born: 1815, scores: [0.5] }])
    for (let bit = 0; bit < bytes.length * 8; bit++) {
      const damaged = bytes.with(bit >> 3, bytes[bit >> 3] ^ (1 << (bit & 7)))
      expect(() => fromSnapshot(damaged)).toThrow(expect.objectContaining({ code: 'Cypherwire.BadSnapshot' }))
    }
  })

  it('keep any tree of plain values', () => {
    const scalars = [
      fc.double(),
      fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
      fc.string({ unit: 'binary' }),
      fc.maxSafeInteger(),
      fc.uint8Array(),
    ]
    const anything = fc.anything({
      values: scalars,
      key: fc.constantFrom('a', 'b', '1', '__proto__', 'a,b'),
      maxDepth: 3,
    })
    fc.assert(
      fc.property(anything, (value) => deepStrictEqual(fromSnapshot(toSnapshot(value)), value)),
      { seed: 7, numRuns: 500 },
    )
  })

  it.each(primaryTargets)('keep the rows of $name, in both integer modes', async (target) => {
    for (const integers of ['auto', 'bigint']) {
      const tx = open(target, { integers }).begin()
      const rows = await tx.run(`CREATE p = (:A {n: 9007199254740993})-[:R]->() RETURN p, 1 AS __proto__, -0.0 AS zero,
        datetime({timezone: 'Europe/Oslo'}) AS at, duration('P1M-1D') AS span, point({x: 1, y: 2}) AS place`)
      await tx.rollback()
      deepStrictEqual(fromSnapshot(toSnapshot(rows)), rows)
    }
  })

  it('can be transferred, and share no memory with what is read from them', () => {
    const bytes = toSnapshot([{ bytes: Buffer.of(1) }])
    const { port1, port2 } = new MessageChannel()
    port1.postMessage(bytes.buffer, [bytes.buffer])
    const received = receiveMessageOnPort(port2).message
    port1.close()
    const rows = fromSnapshot(received)
    new Uint8Array(received).fill(0)
    deepStrictEqual(rows, [{ bytes: Uint8Array.of(1) }])
  })

  it('say so when cut short, at any length', () => {
    for (let length = 0; length < fixture.length; length++) {
      expect(() => fromSnapshot(fixture.subarray(0, length))).toThrow('cut short')
    }
  })

  it.each([
    ['newer', Buffer.from(fixture).fill(3, 4, 5), 'has format 3, and this version reads formats 1 to 2'],
    ['something else', Buffer.from('[{"name":"Ada"}]'), 'not a Cypherwire snapshot'],
    ['saved as text', Buffer.concat([fixture, Buffer.from('\r\n')]), 'has grown'],
    ['read as text', fixture.toString(), 'takes bytes'],
    ['overwritten', Buffer.from(fixture).fill(0xdc, 20), 'damaged'],
  ])('say so when %s', (_, bytes, message) => {
    expect(() => fromSnapshot(bytes)).toThrow(UsageError)
    expect(() => fromSnapshot(bytes)).toThrow(message)
  })

  it('refuse what would not come back the same', () => {
    const cycle = []
    cycle.push(cycle)
    expect(() => toSnapshot(cycle)).toThrow('holds itself')
    expect(() => toSnapshot([new Map()])).toThrow('an instance of Map')
    expect(() => toSnapshot(Promise.resolve([]))).toThrow('await it first')
    expect(() => toSnapshot(2n ** 63n)).toThrow('past 64 bits')
    expect(() => toSnapshot({ '\ud800': 1 })).toThrow('surrogate')
  })
})
