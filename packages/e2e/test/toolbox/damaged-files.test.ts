import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fakeTransport, parseScript, recordTransport, replayTransport } from '@cypherwire/testing'
import { CypherwireError, connect, Node, Path, Relationship, stringify, UsageError } from 'cypherwire'
import { fromSnapshot, toSnapshot } from 'cypherwire/snapshot'
import { afterAll, describe, expect, test } from 'vitest'
import { cli, fileWith } from '../../../cli/test/terminal.js'

const folder = mkdtempSync(join(tmpdir(), 'cypherwire-damaged-'))
afterAll(() => rmSync(folder, { recursive: true }))
const fixture = (path: string) => readFileSync(new URL(path, import.meta.url))

/** A copy for each byte, with one bit of that byte flipped. */
function* flipped(bytes: Uint8Array, bit = (at: number) => at % 8) {
  for (let at = 0; at < bytes.length; at++) yield Uint8Array.from(bytes).fill(bytes[at] ^ (1 << bit(at)), at, at + 1)
}

/** A copy for each place in `data`, with `replacement` there. */
function* replaced(data: unknown, replacement: unknown) {
  if (typeof data !== 'object' || data === null || ArrayBuffer.isView(data)) return
  for (const [key, value] of Object.entries(data)) {
    for (const changed of [replacement, ...replaced(value, replacement)]) {
      yield Object.assign(Array.isArray(data) ? [...data] : { ...data }, { [key]: changed })
    }
  }
}

function failureOf(work: () => unknown) {
  try {
    work()
  } catch (error) {
    return error
  }
}

describe('a damaged recording', () => {
  const file = join(folder, 'run.recording')
  const released = fixture('fixtures/format-1.recording')

  /** Gives the errors of a replay of the fixture's calls. */
  async function errorsOf(bytes: Uint8Array) {
    writeFileSync(file, bytes)
    try {
      await using db = connect('bolt://localhost', { transport: replayTransport(file), retry: false })
      // A call whose reply is gone waits, as one that the recorded run gave up on does.
      const options = { timeout: 100 }
      const endings = await Promise.allSettled([
        db.read("RETURN date('2024-02-29') AS day, $n AS n", { n: 2n ** 60n }, options),
        db.write((tx) => tx.run('RETURN 1').value(), options),
        db.run('RETURN 1 / 0', {}, options),
      ])
      return endings.flatMap((ending) => (ending.status === 'rejected' ? [ending.reason] : []))
    } catch (error) {
      return [error]
    }
  }

  test('is refused by name when a part of it has the wrong type', async () => {
    const data = fromSnapshot<object>(released)
    for (const changed of [
      { conversations: undefined },
      { conversations: [null] },
      { integers: 7 },
      { version: '1' },
    ]) {
      expect(await errorsOf(toSnapshot({ ...data, ...changed }))).toMatchObject([
        { code: 'Cypherwire.BadRecording', message: expect.stringContaining(`${file}. It is damaged`) },
      ])
    }
  })

  test('never gives an error from inside the driver, whichever byte or part is changed', async () => {
    const data = fromSnapshot(released)
    const copies = [
      ...flipped(released),
      ...[null, [], toSnapshot({})].flatMap((part) => [...replaced(data, part)].map(toSnapshot)),
    ]
    let refused = 0
    for (const copy of copies) {
      for (const error of await errorsOf(copy)) {
        expect(error).not.toBeInstanceOf(TypeError)
        expect(error.cause).not.toSatisfy(
          (cause) => cause instanceof TypeError && error.code !== 'Cypherwire.BadRecording',
        )
        if (error.code !== 'Cypherwire.BadRecording') continue
        expect(error.message).toContain(file)
        refused++
      }
    }
    // The fixture has no checksum, so a change inside a value passes.
    expect(refused).toBeGreaterThan(copies.length / 3)
  })

  test('is refused when a value in a reply has changed', async () => {
    const db = connect('bolt://localhost', {
      transport: recordTransport(file, { transport: fakeTransport(() => [{ name: 'Ada' }]) }),
    })
    await db.read('RETURN name')
    await db.close()
    replayTransport(file)
    const bytes = readFileSync(file)
    bytes.write('Eve', bytes.indexOf('Ada'))
    writeFileSync(file, bytes)
    expect(() => replayTransport(file)).toThrow(`${file}. The snapshot is damaged`)
  })
})

describe('a damaged snapshot', () => {
  const snapshot = fixture('fixtures/format-1.snapshot')

  test('is refused, or gives values that can be used, whichever bit is flipped', () => {
    const intact = fromSnapshot(snapshot)
    for (let bit = 0; bit < 8; bit++) {
      for (const copy of flipped(snapshot, () => bit)) {
        const error = failureOf(() => stringify(fromSnapshot(copy)))
        if (error) expect(error).toBeInstanceOf(CypherwireError)
      }
    }
    expect(fromSnapshot(snapshot)).toEqual(intact)
  })

  test.for([
    ['labels that are no list', new Node('1', 'Person' as never, {})],
    ['no properties', new Relationship('1', 'KNOWS', '2', '3', undefined)],
    ['a path of numbers', new Path([1] as never, [])],
  ])('with %s is refused', ([, value]) => {
    expect(failureOf(() => fromSnapshot(toSnapshot(value)))).toMatchObject({ code: 'Cypherwire.BadSnapshot' })
  })
})

describe('a damaged stub script', () => {
  const text = fixture('../../../testing/test/fixtures/script-v1.json').toString()

  test('gives only a UsageError, whichever part is changed', () => {
    const errors = [null, 7, 'x', [], {}]
      .flatMap((part) => [...replaced(JSON.parse(text), part)])
      .map((script) => failureOf(() => parseScript(JSON.stringify(script))))
      .filter(Boolean)
    expect(errors.length).toBeGreaterThan(100)
    expect(
      errors.filter(
        (error) => !(error instanceof UsageError) || /Cannot read|is not a function|not iterable/.test(error.message),
      ),
    ).toEqual([])
  })

  test.for(['', 'null', '{"version": 1, "lines": [{"expect": "RUM"}]}', text.slice(0, 100)])(
    'is named by the command: %#',
    async (content) => {
      const file = fileWith(content, 'script.json')
      expect(await cli(['stub', file])).toMatchObject({
        code: 2,
        stderr: expect.stringContaining(`${file}: Invalid script`),
      })
    },
  )
})
