// The survey reads a sample of a large label or type, which can miss a rare property, value type or arrow.
import { analyze } from '@cypherwire/analyzer'
import { isTimeout } from 'cypherwire'
import { type Survey, schemaOf } from 'cypherwire/schema'
import type { Objection } from './problems.js'
import type { Call } from './server.js'
import { type Evidence, type View, viewOf } from './visible.js'

type Subject = Survey['subjects'][number]

const schemaCodes =
  /^(unknown-(label|relationship-type|property)|property-of-another-label|wrong-(direction|endpoints)|type-mismatch)$/

export const restsOnSchema = ({ code }: Objection): boolean => schemaCodes.test(code)

/** A view whose samples are replaced by whole readings, each when a refusal first depends on it. */
export class SampledView {
  view: View
  #evidence: Evidence
  /** Smallest first. One that was too large for a query's time is not tried again. */
  readonly #samples: Set<Subject>

  /** A label or type with more than `mostRows` elements stays a sample. */
  constructor(evidence: Evidence, mostRows: number) {
    this.#evidence = evidence
    this.view = viewOf(evidence)
    const samples = evidence.survey.subjects.filter(({ sampled, count }) => sampled !== undefined && count <= mostRows)
    this.#samples = new Set(samples.sort((a, b) => a.count - b.count))
  }

  /** Reads the sampled labels and types that a query may use, and says whether the view has changed. */
  async readWhole(query: string, { server, signal, timeLeft }: Call): Promise<boolean> {
    if (this.#samples.size === 0) return false
    const before = this.view
    const { labels, types } = analyze(query).uses
    for (const sample of this.#samples) {
      const used = sample.kind === 'node' ? labels : types
      if (!used.open && !used.names.some((name) => name === sample.name)) continue
      const include = ({ kind, name }: Pick<Subject, 'kind' | 'name'>) => kind === sample.kind && name === sample.name
      const options = { ...server.target, signal, timeout: timeLeft(), sample: Infinity, declarations: false, include }
      const whole = await schemaOf(server.db)
        .survey(options)
        .catch((error) => (isTimeout(error) && !signal?.aborted ? undefined : Promise.reject(error)))
      this.#samples.delete(sample)
      if (!whole) break
      const { survey } = this.#evidence
      const subjects = survey.subjects.flatMap((subject) => (subject === sample ? whole.subjects : subject))
      this.#evidence = { ...this.#evidence, survey: { ...survey, subjects } }
      this.view = viewOf(this.#evidence)
    }
    return this.view !== before
  }
}
