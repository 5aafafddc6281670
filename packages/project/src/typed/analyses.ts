import { type Analysis, analyze, type Schema } from '@cypherwire/analyzer'

/** The analyses of one version of a file. Those of the version before are reused, and no older ones are kept. */
export class Analyses {
  readonly schema: Schema | undefined
  readonly #byText = new Map<string, Analysis>()
  readonly #earlier: ReadonlyMap<string, Analysis> | undefined

  constructor(schema: Schema | undefined, earlier?: Analyses) {
    this.schema = schema
    this.#earlier = earlier && earlier.schema === schema ? earlier.#byText : undefined
  }

  /** What holds for a text wherever it is used. */
  readonly of = (text: string): Analysis => {
    const analysis = this.#byText.get(text) ?? this.#earlier?.get(text) ?? analyze(text, { schema: this.schema })
    this.#byText.set(text, analysis)
    return analysis
  }

  /** Adds what is wrong with one call. Few calls need this second analysis. */
  ofCall(text: string, readOnly: boolean, parameters: readonly string[] | undefined): Analysis {
    const analysis = this.of(text)
    const lacksParameter = parameters && analysis.parameters?.some(({ name }) => !parameters.includes(name))
    const isSound = !lacksParameter && !(readOnly && analysis.access === 'write')
    return isSound ? analysis : analyze(text, { schema: this.schema, readOnly, parameters })
  }
}
