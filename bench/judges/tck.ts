import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { AstBuilder, compile, GherkinClassicTokenMatcher, Parser } from '@cucumber/gherkin'
import { IdGenerator, type Pickle, type PickleStep } from '@cucumber/messages'
import { analyze, parseSchema, type Schema } from '@cypherwire/analyzer'
import type { Driver, Value } from 'cypherwire'
import { attempt, errorsOf, Judge, type OnQuery, share, type Verdict } from './judge.js'
import { schemaOf } from './schema-of.js'

function scenariosIn(folder: string): Pickle[] {
  const newId = IdGenerator.incrementing()
  const parser = new Parser(new AstBuilder(newId), new GherkinClassicTokenMatcher())
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.feature'))
    .sort()
    .flatMap((name) => compile(parser.parse(readFileSync(join(folder, name), 'utf8')), name, newId))
}

const contentOf = (step: PickleStep): string => step.argument?.docString?.content ?? ''

/** The procedures that a scenario makes up. The server does not have them, so only their errors are judged. */
function proceduresOf(steps: readonly PickleStep[]): Schema['procedures'] {
  const lines = steps.flatMap(({ text }) => /^there exists a procedure (.*?)\s*:$/.exec(text)?.[1] ?? [])
  const signatures = lines.map(
    (line) => `// @procedure ${line.replaceAll('?', '').replaceAll('NUMBER', 'INTEGER | FLOAT')}`,
  )
  const header = '// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET {}\n// @procedure db.ping()'
  return parseSchema([header, ...signatures].join('\n')).procedures
}

/** `folder` is the `tck` folder of the openCypher repository. */
export async function judgeTck(db: Driver, folder: string, onQuery?: OnQuery): Promise<Verdict> {
  const judge = new Judge()
  const missed: string[] = []
  let mustFail = 0
  let loaded: { setUp: string; schema: Schema } | undefined
  for (const { steps } of scenariosIn(join(folder, 'features'))) {
    const query = steps.find(({ text }) => text.startsWith('executing query'))
    if (!query) continue
    const text = contentOf(query)
    const parameters: Record<string, Value> = {}
    for (const { cells } of steps.find((step) => step.text.startsWith('parameters are'))?.argument?.dataTable?.rows ??
      []) {
      parameters[cells[0]?.value as string] = await db.read(`RETURN ${cells[1]?.value}`).value()
    }

    if (steps.some((step) => step.text.includes('raised at compile time'))) {
      // With no labels in it, a schema would find fault with most queries, and for the wrong reason.
      const procedures = proceduresOf(steps)
      const schema = /\bCALL\b/.test(text) ? { nodes: [], relationships: [], procedures, functions: [] } : undefined
      mustFail++
      if (errorsOf(analyze(text, { schema, parameters: Object.keys(parameters) })).length === 0) missed.push(text)
    }

    const setUp = steps.flatMap((step) => {
      const graph = /^the ([\w-]+) graph/.exec(step.text)?.[1]
      if (graph) return readFileSync(join(folder, 'graphs', graph, `${graph}.cypher`), 'utf8')
      return step.text.startsWith('having executed') ? contentOf(step) : []
    })
    if (loaded?.setUp !== setUp.join()) {
      await db.write('MATCH (n) DETACH DELETE n')
      // Some graphs are made by a CREATE that reads its own nodes, which Cypher 25 refuses.
      for (const statement of setUp) await db.write(`CYPHER 5 ${statement}`)
      loaded = { setUp: setUp.join(), schema: await schemaOf(db) }
    }
    onQuery?.(text, loaded.schema)
    judge.add(text, analyze(text, { schema: loaded.schema }), await attempt(db, text, parameters), false)
  }
  return {
    judge,
    figures: [['Compile-time errors found', share(mustFail - missed.length, mustFail)]],
    details: { 'Compile-time errors missed': missed },
  }
}
