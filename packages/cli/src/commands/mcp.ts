import type { Command } from 'commander'
import { wholeNumber } from '../arguments.js'
import { addConnectionOptions } from '../connection.js'
import type { McpFlags } from '../mcp.js'
import type { Terminal } from '../terminal.js'

const limits = [
  ['--timeout <ms>', 'the deadline of each query'],
  ['--max-rows <count>', 'the most rows in an answer'],
  ['--max-bytes <count>', 'the most bytes of rows in an answer'],
  ['--max-text-length <count>', 'shorten longer strings'],
  ['--max-vector-length <count>', 'shorten longer lists of fractions'],
  ['--max-estimate <count>', 'the most rows that the server may expect at any step'],
  ['--max-path-length <count>', 'the most relationships in a repetition'],
  ['--max-range <count>', 'the most numbers in a range()'],
  ['--max-steps <count>', 'the most steps of loops and regular expressions'],
  ['--max-value-size <bytes>', 'the largest list or string that a query may build'],
] as const

/** A comma inside backticks is part of a name. */
const names = (text: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...(text.match(/(?:`[^`]*`?|[^,`])+/g) ?? [text]).map((name) => name.trim()),
]

export function addMcp(program: Command, terminal: Terminal): void {
  const command = program
    .command('mcp')
    .description('let a language model read the graph, as an MCP server on stdio')
    .option('--hide <names>', 'labels, relationship types and Label.property, with commas; repeatable', names)
    .option('--allow <names>', 'more functions and procedures, such as apoc.text.*; repeatable', names)
    .option('--schema <file>', 'a schema file (default: read the schema from the database)')
    .option('--impersonate <user>', "run with this user's roles")
  for (const [flag, description] of limits) command.option(flag, description, wholeNumber(1))
  addConnectionOptions(command).action(async (flags: McpFlags) => {
    // Loaded here, so that the other commands start without the SDK and the analyzer.
    const { serveMcp } = await import('../mcp.js')
    await serveMcp(flags, terminal)
  })
}
