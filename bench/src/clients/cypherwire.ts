import type { Endpoint } from '../job.js'
import { pause } from '../tally.js'
import { type Client, database } from './client.js'

export async function cypherwireClient(
  { url, username, password, api }: Endpoint,
  module = 'cypherwire',
): Promise<Client> {
  const { connect }: typeof import('cypherwire') = await import(module)
  const db = connect(url, { auth: { username, password }, database, ...(api && { http: { api } }) })
  return {
    async stream({ text, parameters }, tally) {
      for await (const row of db.run(text, parameters)) if (tally.add(row)) await pause()
    },
    async read({ text, parameters }, tally) {
      for (const row of await db.read(text, parameters)) tally.add(row)
    },
    async batch(statements, tally) {
      for (const { rows } of await db.batch(statements)) for (const row of rows) tally.add(row)
    },
    close: () => db.close(),
  }
}
