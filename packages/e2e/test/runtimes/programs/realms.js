import assert from 'node:assert/strict'
import { runInNewContext as foreign } from 'node:vm'
import { connect } from 'cypherwire'

for (const { url, options } of JSON.parse(process.env.INPUTS)) {
  const errors = []
  const db = connect(
    url,
    Object.assign(foreign('({ pool: { maxSize: 2 } })'), options, { onError: errors.push.bind(errors) }),
  )
  const parameters = foreign("({ list: [1, { a: new Set([2]) }], map: new Map([['b', 3]]), date: new Date(0) })")
  const call = foreign("({ metadata: { tags: ['a'] }, retry: { maxAttempts: 1 } })")
  const rows = await db
    .read('RETURN $list AS list, $map AS map, $date.year AS year', parameters, call)
    .as(foreign('async (row) => row'))
  assert.deepEqual(rows, [{ list: [1, { a: [2] }], map: { b: 3 }, year: 1970 }])
  await assert.rejects(db.read('RETURN 1').as(foreign("() => { throw new Error('no') }")), { message: 'Row 0: no' })

  // Were its promise not recognised, the rejection would end this process.
  db.on('query', foreign("async () => { throw new Error('from a listener') }"))
  await db.session(foreign('({ bookmarks: [] })')).read('RETURN 1')
  await db.close()
  assert.deepEqual(
    errors.map(({ message }) => message),
    ['from a listener'],
  )
}

const bytes = (text) => foreign('Uint8Array').from(Buffer.from(text))
const secure = connect(process.env.ECHO_URL, { tls: { ca: bytes(process.env.ECHO_CERTIFICATE) } })
assert.equal((await secure.request({ path: '/', body: bytes('as it is') })).body, 'as it is')
await secure.close()
console.log('passed')
