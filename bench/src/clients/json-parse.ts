import { once } from 'node:events'
import { type IncomingMessage, request } from 'node:http'
import type { Endpoint } from '../job.js'
import type { Tally } from '../tally.js'
import type { Row } from '../workloads.js'
import { type Client, database } from './client.js'

/**
 * Asks for the body that Cypherwire asks for, reads all of it, and gives it to `JSON.parse`. It counts rows, but turns
 * none of their typed values into native ones.
 */
export function jsonParseClient({ url, username, password, api }: Endpoint): Client {
  async function post(path: string, accept: string, body: object): Promise<{ text: string; isLines: boolean }> {
    const headers = { accept, 'content-type': 'application/json' }
    const outgoing = request(`${url}/db/${database}/${path}`, {
      method: 'POST',
      auth: `${username}:${password}`,
      headers,
    })
    const [response] = (await once(outgoing.end(JSON.stringify(body)), 'response')) as [IncomingMessage]
    const chunks: Buffer[] = []
    await once(
      response.on('data', (chunk) => chunks.push(chunk)),
      'end',
    )
    return {
      text: Buffer.concat(chunks).toString(),
      isLines: /jolt|jsonl/.test(response.headers['content-type'] ?? ''),
    }
  }

  return {
    async stream({ text: statement, parameters }, tally) {
      const { text, isLines } =
        api === 'query'
          ? await post('query/v2', 'application/vnd.neo4j.query.v1.2+jsonl, application/vnd.neo4j.query;q=0.5', {
              statement,
              parameters,
            })
          : await post('tx/commit', 'application/vnd.neo4j.jolt-v2;strict=true', {
              statements: [{ statement, parameters }],
            })
      if (!isLines) {
        tally.rows += timedParse(text, tally).data.values.length
        return
      }
      // One call for all the lines, as for a body that is one document.
      const events = timedParse(`[${text.trim().replaceAll('\n', ',')}]`, tally)
      for (const event of events) if (event.data || event.$event === 'Record') tally.rows++
    },
    async close() {},
  }
}

function timedParse(text: string, tally: Tally): Row {
  const before = process.cpuUsage()
  const parsed = JSON.parse(text)
  const { user, system } = process.cpuUsage(before)
  tally.parseCpu += (user + system) / 1000
  return parsed
}
