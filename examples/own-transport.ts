// A small transport: plain JSON values, with no streaming or cancelling. Core adds results, retries and rules.

import type { Cursor, Statement, TransportFactory, TransportTx, TxOptions, Value } from 'cypherwire'
import { connect, createSummary, serverError, UsageError } from 'cypherwire'

const plainJson: TransportFactory = (url, { credentials }) => {
  const server = { address: url.host, protocol: 'plain-json', dialect: 'neo4j' } as const
  function begin(options: TxOptions): TransportTx {
    const refused = (['auth', 'impersonate', 'metadata', 'serverTimeout'] as const).find((name) => options[name])
    const base = `${url.origin}/db/${encodeURIComponent(options.database ?? 'neo4j')}/tx`
    let path = ''
    async function send(method: string, suffix: string, list: readonly Statement[]) {
      if (refused) throw new UsageError(`This transport cannot carry '${refused}'`)
      const { principal, credentials: password } = await credentials.get()
      const authorization = `Basic ${btoa(`${principal}:${password}`)}`
      const headers = { authorization, 'content-type': 'application/json', 'access-mode': options.mode.toUpperCase() }
      const body = JSON.stringify({ statements: list.map(({ text, parameters }) => ({ statement: text, parameters })) })
      // An error with no outcome, such as fetch's own, makes a commit count as unknown.
      const reply = await (await fetch(base + path + suffix, { method, headers, body })).json()
      if (reply.errors[0]) throw serverError(reply.errors[0])
      path = /(\/\d+)\/commit$/.exec(reply.commit)?.[1] ?? ''
      return reply as { results: { columns: string[]; data: { row: Value[] }[] }[]; lastBookmarks?: string[] }
    }
    return {
      run(statements, { commit }) {
        const reply = send('POST', commit ? '/commit' : '', statements)
        return statements.map((_, index): Cursor => {
          const read = async () => {
            const { results, lastBookmarks: bookmarks } = await reply
            const { columns = [], data = [] } = results[index] ?? {}
            return { columns, rows: data.map(({ row }) => row), summary: createSummary({ server, bookmarks }) }
          }
          return { read, discard: async () => (await read()).summary, async cancel() {} }
        })
      },
      renew: async () => void (await send('POST', '', [])),
      commit: async () => ({ bookmarks: (path && (await send('POST', '/commit', [])).lastBookmarks) || [] }),
      rollback: async () => void (path && (await send('DELETE', '', []).catch(() => {}))),
    }
  }
  const run = (statement: Statement, options: TxOptions) =>
    begin(options).run([statement], { commit: true })[0] as Cursor
  const describe = async (options: TxOptions) =>
    (await run({ text: 'RETURN 1', parameters: {} }, options).discard()).server
  return { run, begin, describe, async close() {} }
}

const { CYPHERWIRE_TEST_HTTP_URL: url = 'http://127.0.0.1:7474', NEO4J_USERNAME = '' } = process.env
const auth = { username: NEO4J_USERNAME, password: process.env.NEO4J_PASSWORD ?? '' }
const db = connect(url, { auth, transport: plainJson })
console.log(await db.write((tx) => tx.run('UNWIND range(1, $last) AS n RETURN n * n AS square', { last: 3 })))
await db.close()
