import { createDriver } from '@cypherwire/core'
import { describe, expect, test } from 'vitest'
import { httpTransport } from '../src/index.js'
import { discovery, response } from './responses.js'

const typed = 'application/vnd.neo4j.query'
const json = 'application/json'
const start = '{"errors":[{"code":"Neo.TransientError.General.Databa'
const reset = new Error('read ECONNRESET')

test.each([
  ['400, cut in its body', [400, typed, start, reset], 'unknown'],
  ['400 as plain JSON, cut in its body', [400, json, start, reset], 'unknown'],
  ['400, cut before its body', [400, typed, reset], 'unknown'],
  ['400 whose body ends early', [400, typed, start], 'unknown'],
  ["a gateway's 400", [400, json, '{"message":"No"}'], 'not-run'],
  ["a gateway's 400 with no body", [400, json], 'not-run'],
  ["a gateway's 400 that is no JSON", [400, json, '<html>'], 'not-run'],
  ['403, cut in its body', [403, json, start, reset], 'not-run'],
])('a write that is answered with %s', async (_, reply, outcome) => {
  const fetch = async (_, { method, body }) => {
    if (method === 'GET') return discovery()
    const isWrite = body.includes('CREATE')
    return isWrite ? response(...reply) : response(202, typed, '{"data":{"fields":["id"],"values":[]}}')
  }
  const options = { transport: httpTransport, database: 'neo4j', retry: false, http: { fetch } }
  const db = createDriver('http://server.invalid', options)

  await expect(db.run('CREATE ()')).rejects.toMatchObject({ outcome })
  await db.close()
})

const refused = new TypeError('fetch failed', { cause: Object.assign(new Error('refused'), { code: 'ECONNREFUSED' }) })
const unauthorized = '{"errors":[{"code":"Neo.ClientError.Security.Unauthorized","message":"No"}]}'

describe.each([
  ['a refused connection', () => Promise.reject(refused)],
  ["a gateway's 429", () => response(429, 'text/plain', 'Later')],
  ['a refused login', () => response(401, json, unauthorized)],
])('%s, where the client resends', (_, turnAway) => {
  async function failureOf(method, isTurnedAway) {
    const opened = '{"transaction":{"id":"1","expires":"2100-01-01T00:00:00Z"}}'
    const fetch = async (url, init) => {
      if (init.method === 'GET') return discovery()
      return isTurnedAway(url) ? turnAway() : response(init.method === 'DELETE' ? 200 : 202, typed, opened)
    }
    const options = { transport: httpTransport, database: 'neo4j', retry: false, http: { fetch, resends: true } }
    const db = createDriver('http://server.invalid', options)
    const error = await db[method]('CREATE ()').catch((thrown) => thrown)
    await db.close()
    return error
  }

  test.each(['run', 'write'])('leaves the commit of %s in doubt, since it may be the second copy', async (method) => {
    const error = await failureOf(method, (url) => url.endsWith('/commit'))
    expect(error).toMatchObject({ code: 'Cypherwire.OutcomeUnknown', outcome: 'unknown' })
  })

  test('leaves no doubt before the commit has left', async () => {
    expect(await failureOf('run', (url) => url.endsWith('/tx'))).toMatchObject({ outcome: 'not-run' })
  })
})

test.each([
  [true, 'unknown'],
  [false, 'rolled-back'],
])('with resends: %s, a commit that finds an overdue transaction gone is %s', async (resends, outcome) => {
  const overdue = '{"transaction":{"id":"1","expires":"2000-01-01T00:00:00Z"}}'
  const gone = '{"errors":[{"code":"Neo.ClientError.Request.Invalid","message":"Not found"}]}'
  const fetch = async (url, { method }) => {
    if (method === 'GET') return discovery()
    return url.endsWith('/tx') ? response(202, typed, overdue) : response(404, typed, gone)
  }
  const db = createDriver('http://server.invalid', {
    transport: httpTransport,
    database: 'neo4j',
    http: { fetch, resends },
  })
  const tx = db.begin()
  await tx.renew()
  await expect(tx.run('CREATE ()', {}, { commit: true })).rejects.toMatchObject({ outcome })
  await db.close()
})
