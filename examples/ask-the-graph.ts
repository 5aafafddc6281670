// A language model answers a question through the guard's tools, with the AI SDK.
import { generateText, jsonSchema, stepCountIs, tool } from 'ai'
import { MockLanguageModelV3 } from 'ai/test'
import { connect } from 'cypherwire'
import { guard } from 'cypherwire/guard'

await using db = connect()
await db.write("CREATE (:Tea {teaName: 'Sencha', unitPrice: 12, margin: 0.4})")
try {
  // Leave `schema` out to read it from the database.
  const schema = `// cypherwire schema, version 1
    ALTER CURRENT GRAPH TYPE SET { (:Tea => {teaName :: STRING, unitPrice :: INTEGER, margin :: FLOAT}) }`
  const graph = await guard(db, { schema, hide: ['Tea.margin'] })

  const tools = Object.fromEntries(
    graph.tools.map(({ name, description, inputSchema, execute }) => [
      name,
      tool({
        description,
        inputSchema: jsonSchema(inputSchema),
        execute: (input, { abortSignal }) => execute(input, { signal: abortSignal }),
      }),
    ]),
  )
  const { steps } = await generateText({
    model: scriptedModel(),
    tools,
    stopWhen: stepCountIs(3),
    prompt: 'What does tea cost?',
  })
  for (const { output } of steps.flatMap((step) => step.toolResults)) console.log(JSON.stringify(output))
} finally {
  await db.write('MATCH (t:Tea) DELETE t')
}

/** Stands in for a provider's model. It reads the schema, gets a name wrong, and follows the hint. */
function scriptedModel() {
  const calls = [
    ['describe_graph', {}],
    ['query_graph', { query: 'MATCH (t:Tea) RETURN t.price AS price' }],
    ['query_graph', { query: 'MATCH (t:Tea) RETURN t.unitPrice AS price' }],
  ] as const
  let step = 0
  return new MockLanguageModelV3({
    async doGenerate() {
      const [toolName, input] = calls[step++] ?? calls[0]
      return {
        content: [{ type: 'tool-call', toolCallId: `call-${step}`, toolName, input: JSON.stringify(input) }],
        finishReason: { unified: 'tool-calls', raw: undefined },
        usage: {
          inputTokens: { total: 0, noCache: 0, cacheRead: 0, cacheWrite: 0 },
          outputTokens: { total: 0, text: 0, reasoning: 0 },
        },
        warnings: [],
      }
    },
  })
}
