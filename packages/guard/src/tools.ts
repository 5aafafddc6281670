import * as z from 'zod'
import type { Answer, GuardedGraph, RunOptions, Tool } from './api.js'
import { refusal } from './problems.js'

const describeInput = z.object({
  labels: z
    .array(z.string())
    .nullish()
    .describe('Labels and relationship types to describe in detail. Leave it out for the whole graph.'),
})

const queryInput = z.object({
  query: z.string().describe('One Cypher query that only reads.'),
  parameters: z.record(z.string(), z.unknown()).nullish().describe("The values of the query's $parameters."),
})

export function toolsOf(graph: Pick<GuardedGraph, 'run' | 'describe'>, maxRows: number): Tool[] {
  return [
    tool(
      'describe_graph',
      "Gives the graph database's labels, relationships, properties and indexes. Call it before you write a query.",
      describeInput,
      ({ labels }) => graph.describe({ labels: labels ?? undefined }),
    ),
    tool(
      'query_graph',
      `Runs a read-only Cypher query on the graph database, and gives up to ${maxRows} rows. If it is refused, its problems say what to change.`,
      queryInput,
      ({ query, parameters }, options) => graph.run(query, withIntegers(parameters ?? {}) as object, options),
    ),
  ]
}

function tool<Input>(
  name: string,
  description: string,
  input: z.ZodType<Input>,
  work: (input: Input, options: RunOptions) => Promise<string | Answer>,
): Tool {
  return {
    name,
    description,
    inputSchema: { ...z.toJSONSchema(input, { target: 'draft-7', io: 'input' }), type: 'object' },
    async execute(given, { signal } = {}) {
      const parsed = input.safeParse(given ?? {})
      return parsed.success
        ? work(parsed.data, { signal })
        : refusal([{ code: 'invalid-query', message: z.prettifyError(parsed.error) }])
    },
  }
}

/** JSON has one kind of number, and a driver with `integers: 'bigint'` would send each as a float. */
function withIntegers(value: unknown, depth = 0): unknown {
  if (Number.isSafeInteger(value)) return BigInt(value as number)
  // What lies deeper is refused with the query.
  if (typeof value !== 'object' || value === null || depth > 100) return value
  if (Array.isArray(value)) return value.map((item) => withIntegers(item, depth + 1))
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withIntegers(item, depth + 1)]))
}
