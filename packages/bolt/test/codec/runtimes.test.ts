import { afterEach, expect, test, vi } from 'vitest'

const row = ['\ufeffstarts with a byte order mark', 'größe 😀'.repeat(20_000), 'x'.repeat(300), { a: 1, ключ: 2 }]

afterEach(() => {
  vi.unstubAllGlobals()
  vi.restoreAllMocks()
})

/** The codec looks at its runtime once, as it loads. */
async function loadCodecWith(buffer: unknown) {
  vi.resetModules()
  if (buffer !== Buffer) vi.spyOn(process, 'getBuiltinModule').mockReturnValue(undefined)
  const real = globalThis.Buffer
  // The test runner needs the real one, so only the codec's next look at it is answered otherwise.
  Object.defineProperty(globalThis, 'Buffer', {
    configurable: true,
    get: () => (new Error().stack?.includes('findNativeBuffer') ? buffer : real),
  })
  try {
    return await import('../../src/packstream/index.js')
  } finally {
    Object.defineProperty(globalThis, 'Buffer', { configurable: true, writable: true, value: real })
  }
}

test.each([
  ['no Buffer', undefined],
  ['a polyfill of Buffer', class extends Uint8Array {}],
])('messages make the round trip with %s', async (_name, buffer) => {
  const { MessageReader, MessageWriter } = await loadCodecWith(buffer)
  const writer = new MessageWriter()
  writer.write(0x0f)
  expect(Object.getPrototypeOf(writer.take())).toBe(Uint8Array.prototype)
  writer.write(0x71, [row])
  const onRecord = vi.fn()
  new MessageReader({ onRecord, onMessage: vi.fn() }).feed(writer.take())
  expect(onRecord.mock.calls[0]?.[0]).toEqual(row)
})

test('where eval is barred it is tried once, and maps are built without it', async () => {
  const { pack, unpack } = await loadCodecWith(Buffer)
  const maps = Array.from({ length: 400 }, (_, at) =>
    Object.fromEntries([
      ['__proto__', at],
      [`k${at % 2}`, null],
    ]),
  )
  const bytes = pack(maps)
  let attempts = 0
  vi.stubGlobal(
    'Function',
    new Proxy(Function, {
      construct() {
        attempts++
        throw new EvalError('Code generation from strings disallowed')
      },
    }),
  )
  const decoded = unpack(bytes)
  vi.unstubAllGlobals()
  expect(attempts).toBe(1)
  expect(JSON.stringify(decoded)).toBe(JSON.stringify(maps))
})
