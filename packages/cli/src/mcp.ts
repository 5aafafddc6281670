import { finished } from 'node:stream/promises'
import { type GuardedGraph, type GuardOptions, guard } from '@cypherwire/guard'
import { parseSchemaFile } from '@cypherwire/project'
import { fromJsonSchema, McpServer } from '@modelcontextprotocol/server'
import { StdioServerTransport, serveStdio } from '@modelcontextprotocol/server/stdio'
import { UsageError } from 'cypherwire'
import manifest from '../package.json' with { type: 'json' }
import { type ConnectionFlags, withConnection } from './connection.js'
import { messageOf } from './failure.js'
import { readText } from './files.js'
import { say, type Terminal } from './terminal.js'

export type McpFlags = ConnectionFlags & Omit<GuardOptions, 'signal' | 'database'>

/** Ends when the client closes stdin, or on Ctrl-C. */
export async function serveMcp(flags: McpFlags, terminal: Terminal): Promise<void> {
  const { url, user, passwordFile, database, ca, httpApi, schema: path, ...options } = flags
  if (passwordFile === '-' || path === '-') throw new UsageError("stdin carries the protocol, so no file can be '-'")
  const schema = path === undefined ? undefined : parseSchemaFile({ path, text: await readText(path, terminal) }).text
  const { stdin, stdout, signal } = terminal

  await withConnection(flags, terminal, async ({ db }) => {
    const graph = await guard(db, { ...options, schema, signal })
    for (const sentence of graph.missingChecks) say(terminal, `note: ${sentence}`)
    const server = serveStdio(() => serverOf(graph), {
      transport: new StdioServerTransport(stdin, stdout),
      onerror: (error) => say(terminal, `error: ${messageOf(error)}`),
    })
    await finished(stdin, { signal, writable: false }).catch(() => {})
    await server.close()
  })
}

function serverOf({ tools }: GuardedGraph): McpServer {
  const server = new McpServer({ name: 'cypherwire', version: manifest.version })
  const annotations = { readOnlyHint: true, openWorldHint: false }
  for (const { name, description, inputSchema, execute } of tools) {
    server.registerTool(
      name,
      { description, inputSchema: fromJsonSchema(inputSchema), annotations },
      async (input, { mcpReq }) => {
        const result = await execute(input, { signal: mcpReq.signal })
        const isText = typeof result === 'string'
        return {
          content: [{ type: 'text', text: isText ? result : JSON.stringify(result) }],
          isError: !isText && !result.ok,
        }
      },
    )
  }
  return server
}
