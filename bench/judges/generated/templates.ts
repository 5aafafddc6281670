import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { type Analysis, analyze } from '@cypherwire/analyzer'
import { Workspace } from '@cypherwire/project'
import { type Cypher, cypher, type Driver, type Value } from 'cypherwire'
import { attempt, type Judge, type Outcome } from '../judge.js'
import { fits } from '../values.js'
import { valueOfType } from './parameters.js'
import type { Random } from './random.js'

/** Types templates as `cypherwire types` does, from their source, and runs what the real tag makes of them. */
export class Templates implements Disposable {
  /** Each names a template that got no types, and why. */
  readonly untyped: string[] = []
  readonly #folder = realpathSync(mkdtempSync(join(tmpdir(), 'cypherwire-judge-')))
  readonly #source = join(this.#folder, 'query.ts')
  readonly #schema = join(this.#folder, 'neo4j/schema.cypher')
  readonly #workspace: Workspace

  constructor() {
    mkdirSync(dirname(this.#schema))
    for (const path of [this.#source, this.#schema]) writeFileSync(path, '')
    writeFileSync(join(this.#folder, 'package.json'), '{}')
    this.#workspace = new Workspace(this.#folder)
  }

  useSchema(text: string): void {
    this.#workspace.setOverlay(this.#schema, text)
  }

  /** Runs it with all of its optional parts, and then with some. */
  async judge(db: Driver, judge: Judge, generated: string, fitsSchema: boolean, random: Random): Promise<void> {
    // biome-ignore lint/suspicious/noTemplateCurlyInString: it is source code
    const template = `\`${generated.replace(/\$(v\d+)/g, '${values.$1}')}\``
    const call = `export const run = (on, values) => connect().write(cypher<'query'>${template})`
    this.#workspace.setOverlay(this.#source, `import { connect, cypher } from 'cypherwire'\n${call}`)
    const queries = this.#workspace.queriesIn(this.#source)
    const types = queries.find((query) => query.types)?.types
    const findings = queries.flatMap((query) => query.findings)
    if (!types?.analyses[0]?.columns) {
      this.untyped.push(`${template}\n  ${findings[0]?.message}`)
      // A query that strays from its schema may well have an error, and then there is nothing to judge.
      if (!fitsSchema) return
    }

    const build = new Function('cypher', 'on', 'values', `return cypher${template}`) as (...given: unknown[]) => Cypher
    const inputs = (types?.inputs ?? []).map(({ name, parameters: [first] }) => [
      name,
      first && valueOfType(first.type, random),
    ])
    const values = new Proxy(Object.fromEntries(inputs), { get: (known, name) => known[name] ?? null })
    for (const share of [1, 0.5]) {
      const { text, parameters } = build(cypher, new Proxy({}, { get: () => random.chance(share) }), values)
      const outcome = await attempt(db, text, parameters as Record<string, Value>)
      const analysis = types?.analyses.find((one) => holds(one, outcome)) ?? types?.analyses[0]
      // An error may be in a part that the second run lacks.
      const found = (share === 1 ? findings : []) as unknown as Analysis['findings']
      const judged = { ...analyze(text), columns: analysis?.columns, findings: found }
      judge.add(`${text}\n// ${template}`, judged, outcome, fitsSchema)
    }
  }

  [Symbol.dispose](): void {
    rmSync(this.#folder, { recursive: true })
  }
}

/** A template's row is a union, of which one member must hold all the rows of a run. */
function holds({ columns = [] }: Analysis, outcome: Outcome): boolean {
  return (
    'rows' in outcome &&
    columns.map(({ name }) => name).join() === outcome.columns.join() &&
    outcome.rows.every((row) => columns.every(({ name, type }) => fits(row[name], type)))
  )
}
