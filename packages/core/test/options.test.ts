import { expect, test } from 'vitest'
import { cypher } from '../src/index.js'
import { wire } from './support/wire.js'

test.for([
  [{ fetchsize: 1 }, "no option 'fetchsize'. Did you mean 'fetchSize'?"],
  [{ pool: { max: 1 } }, "no option 'pool.max'. Did you mean 'maxSize'?"],
  [{ retry: { maxAtempts: 1 } }, "Did you mean 'maxAttempts'?"],
  [{ zzzzzz: 1 }, 'Choose from: '],
  [{ pool: { maxSize: 0 } }, "'pool.maxSize' of connect() must be a whole number above 0"],
  [{ integers: 'number' }, "one of 'auto', 'bigint'"],
  [{ pool: 5 }, "'pool' of connect() must be an object"],
])('connect refuses %j', ([options, message]) => {
  expect(() => wire({}, options as never)).toThrow(message as string)
})

test('a call refuses options that do not apply to it, and sends nothing', async () => {
  const { db, log } = wire()
  await expect(db.run('Q', {}, { timout: 1 } as never)).rejects.toThrow("Did you mean 'timeout'?")
  await expect(db.run('Q', {}, { timeout: 2 ** 31 })).rejects.toThrow('milliseconds')
  await expect(db.run('Q', {}, { headers: { a: 'b\r\nc: d' } })).rejects.toThrow('one-line')
  await expect(db.read('Q', {}, { once: true })).rejects.toThrow("read() has no option 'once'")
  await expect(db.write((tx) => tx.run('Q', {}, { commit: true } as never))).rejects.toThrow("no option 'commit'")
  await expect(db.run(cypher`Q` as never, {}, { timeout: 1 })).rejects.toThrow('second argument')
  await expect(db.request({ path: '/' })).rejects.toThrow('http')
  expect(log).toEqual([])
})

test('an option among the parameters is an error, unless the text uses it', async () => {
  const { db } = wire()
  await expect(db.run("RETURN '$timeout' // $timeout", { timeout: 1 })).rejects.toThrow('Options go third')
  expect(await db.run('RETURN $`timeout`', { timeout: 1 })).toHaveLength(1)
})

test('every form of query reaches the wire, with its parameters as they were at the call', async () => {
  const { db } = wire({ answer: ({ text, parameters }) => [[[text, parameters]]] })
  const parameters = { list: [1] }
  const session = db.session()
  const results = [
    { text: 'Q', parameters },
    { statement: 'Q', parameters },
    { cypher: 'Q', params: parameters },
  ].map((query) => session.run(query).value())
  parameters.list.push(2)
  expect(await Promise.all(results)).toEqual(new Array(3).fill(['Q', { list: [1] }]))
  await expect(db.run({ text: 'Q', params: {} } as never)).rejects.toThrow("in 'parameters'")
})
