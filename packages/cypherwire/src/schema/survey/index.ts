import type { Queryable } from '../../index.js'
import type { SchemaOptions } from '../definitions.js'
import { type Declarations, noDeclarations, propertiesNamedBy, readDeclarations } from './declarations.js'
import { type Subject, type SubjectSurvey, Surveyor } from './surveyor.js'

/** How much of a database `survey` reads. */
export interface SurveyOptions extends SchemaOptions {
  /** Of a label or type with more elements than this, about this many are read. The default is 100,000. */
  readonly sample?: number | undefined
  /** Chooses the labels and types to read. */
  readonly include?: ((subject: Subject) => boolean) | undefined
  /** False leaves out constraints, indexes, procedures and functions. */
  readonly declarations?: boolean | undefined
  readonly onProgress?: ((progress: SurveyProgress) => void) | undefined
}

/** How far a survey has come, in labels and types. */
export interface SurveyProgress {
  readonly done: number
  readonly total: number
  readonly running: readonly Subject[]
}

/** What a database holds and declares. Types are named as Cypher's `valueType()` names them. */
export interface Survey extends Declarations {
  readonly subjects: readonly SubjectSurvey[]
}

/** Few enough to leave a production server room, and enough to hide the round trips of many small labels. */
const concurrentSurveys = 3

export async function surveyDatabase(db: Queryable, options: SurveyOptions): Promise<Survey> {
  const { sample = 100_000, include = () => true, declarations = true, onProgress, ...call } = options
  const surveyor = new Surveyor(db, sample, call)
  const all = (await surveyor.subjects()).filter(include)
  const declared = declarations ? await readDeclarations(db, call) : noDeclarations

  const subjects: SubjectSurvey[] = []
  const waiting = all.values()
  const running = new Set<Subject>()
  const report = (): void => onProgress?.({ done: subjects.length, total: all.length, running: [...running] })
  const work = async (): Promise<void> => {
    for (const subject of waiting) {
      running.add(subject)
      report()
      subjects.push(await surveyor.survey(subject, propertiesNamedBy(declared, subject)))
      running.delete(subject)
    }
  }
  await Promise.all(Array.from({ length: concurrentSurveys }, work))
  report()
  return { ...declared, subjects }
}
