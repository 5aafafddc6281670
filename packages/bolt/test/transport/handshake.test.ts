import { CypherwireError } from '@cypherwire/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import manifest from '../../package.json' with { type: 'json' }
import { readAnswer } from '../../src/protocol/handshake.js'
import { parseAddress } from '../../src/socket/address.js'
import { product } from '../../src/version.js'

const address = parseAddress('db')

test('takes the newest shared version from a manifest, once it is whole', () => {
  const answer = [0, 0, 1, 0xff, 3, 0, 4, 4, 4, 0, 7, 7, 6, 0, 0, 0, 7, 0x81, 0x01]
  for (let length = 0; length < answer.length; length++) {
    expect(readAnswer(answer.slice(0, length), address)).toBeUndefined()
  }
  expect(readAnswer(answer, address)).toMatchObject({
    capabilities: { version: '6.1' },
    confirmation: Uint8Array.of(0, 0, 1, 6, 0),
  })
})

test('gives up on a manifest without end', () => {
  expect(() => readAnswer([0, 0, 1, 0xff, ...Array(5000).fill(0xff)], address)).toThrow(/endless/)
})

test("any answer gives a version, a wait or one of the driver's errors", () => {
  const property = fc.property(fc.boolean(), fc.uint8Array({ maxLength: 300 }), (isManifest, bytes) => {
    try {
      readAnswer([...(isManifest ? [0, 0, 1, 0xff] : []), ...bytes], address)
    } catch (error) {
      expect(error).toBeInstanceOf(CypherwireError)
    }
  })
  fc.assert(property, { seed: 1, numRuns: 2000 })
})

test.for([
  ['db', 'db', 7687, 'db:7687'],
  ['10.0.0.1:7000', '10.0.0.1', 7000, '10.0.0.1:7000'],
  ['[::1]:7000', '::1', 7000, '[::1]:7000'],
  ['fe80::1', 'fe80::1', 7687, '[fe80::1]:7687'],
] as const)('reads the address %s', ([text, host, port, key]) => {
  expect(parseAddress(text)).toEqual({ host, port, key })
})

test.for(['', 'db:0', 'db:70000', 'db:x', 'bolt://db', 'a b'])('refuses the address %j', (text) => {
  expect(() => parseAddress(text)).toThrow(/not a server's address/)
})

test("servers are told the package's version", () => {
  expect(product).toBe(`cypherwire/${manifest.version}`)
})
