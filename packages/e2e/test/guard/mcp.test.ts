import { rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Client } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { afterAll, beforeAll, expect, test } from 'vitest'
import { cli } from '../../../cli/test/terminal.js'
import { env } from '../cli/support.js'
import { eventually } from '../support/eventually.js'
import { root, temporaryFolder } from '../support/programs.js'
import { open, primaryTargets, uniqueLabel } from '../support/servers.js'

const label = uniqueLabel()
const folder = temporaryFolder('mcp')
const client = new Client({ name: 'test', version: '1' })

beforeAll(async () => {
  const schema = join(folder, 'schema.cypher')
  writeFileSync(
    schema,
    `\ufeff// cypherwire schema, version 1\r\nALTER CURRENT GRAPH TYPE SET { (:${label} => {n :: INTEGER, pin :: INTEGER, tan :: INTEGER}) }`,
  )
  const flags = [
    '--schema',
    schema,
    '--hide',
    `${label}.pin,${label}.tan`,
    '--max-rows',
    '2',
    '--timeout',
    '120000',
    '--allow',
    'apoc.util.sleep',
  ]
  const args = [join(root, 'packages/cli/dist/main.js'), 'mcp', ...flags]
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env }))
}, 120_000)
afterAll(async () => {
  await client.close()
  rmSync(folder, { recursive: true })
})

async function call(name: string, input: object, options = {}) {
  const { content, isError } = await client.callTool({ name, arguments: input }, options)
  return { text: content[0].text, isError }
}

test('it offers two read-only tools, which keep to the flags', async () => {
  expect((await client.listTools()).tools).toMatchObject([
    { name: 'describe_graph', annotations: { readOnlyHint: true } },
    { name: 'query_graph', annotations: { readOnlyHint: true }, inputSchema: { required: ['query'] } },
  ])
  expect((await call('describe_graph', {})).text).toContain(`(:${label} {n?: INTEGER})`)

  const db = open(primaryTargets[0])
  await db.write(`UNWIND [1, 2, 3] AS n CREATE (:${label} {n: n, pin: 1})`)
  const { text, isError } = await call('query_graph', {
    query: `MATCH (x:${label}) RETURN x ORDER BY x.n LIMIT $most`,
    parameters: { most: 3 },
  })
  await db.write(`MATCH (x:${label}) DELETE x`)
  const { rows, truncated } = JSON.parse(text)
  expect([isError, rows.map(({ x }) => x.properties), truncated.length]).toEqual([false, [{ n: 1 }, { n: 2 }], 1])
})

test('a refusal is a tool error', async () => {
  expect(await call('query_graph', { query: `CREATE (:${label})` })).toEqual({
    isError: true,
    text: expect.stringContaining('CREATE is not allowed'),
  })
})

test('a cancelled request stops its statement', async () => {
  const db = open(primaryTargets[0])
  const query = `CALL apoc.util.sleep(100000) RETURN 1 AS ${label}`
  const running = () => db.read('SHOW TRANSACTIONS WHERE currentQuery = $query', { query }).list()
  const controller = new AbortController()
  const failure = call('query_graph', { query }, { signal: controller.signal }).catch(() => 'cancelled')
  await eventually(running).toHaveLength(1)
  controller.abort()
  expect(await failure).toBe('cancelled')
  await eventually(running).toEqual([])
})

test('stdin cannot hold the password too', async () => {
  expect(await cli(['mcp', '--password-file', '-'], { env })).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('stdin carries the protocol'),
  })
})
