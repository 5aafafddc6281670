import { withConnection } from '../connection.js'
import { printable } from '../output/cell.js'
import { say, type Terminal } from '../terminal.js'
import { type Catalog, emptyCatalog, readCatalog } from './catalog.js'
import type { LiveFlags } from './flags.js'
import { type Subject, type Survey, Surveyor } from './survey.js'

/** What a database holds and declares. */
export interface Database extends Catalog {
  readonly surveys: readonly Survey[]
}

/** Few enough to leave a production server room, and enough to hide the round trips of many small labels. */
const concurrentSurveys = 3

/** How often a log, which cannot rewrite a line, gets a new one. */
const logInterval = 2000

export function readDatabase(flags: LiveFlags, terminal: Terminal, parts: 'data' | 'all'): Promise<Database> {
  return withConnection(flags, terminal, async ({ db }) => {
    const surveyor = new Surveyor(db, flags.sample, terminal.signal)
    const subjects = await surveyor.subjects()
    const note = (text: string): void => say(terminal, `note: ${printable(text)}`)
    const catalog = parts === 'all' ? await readCatalog(db, terminal.signal, note) : emptyCatalog

    const surveys: Survey[] = []
    const waiting = subjects.values()
    const running = new Set<Subject>()
    const progress = showProgress(terminal, () => {
      const names = [...running].map(({ name }) => name ?? 'nodes without a label').join(', ')
      return `Reading labels and types: ${surveys.length} of ${subjects.length}${names && `, now ${names}`}`
    })
    const work = async (): Promise<void> => {
      for (const subject of waiting) {
        running.add(subject)
        progress.update()
        surveys.push(await surveyor.survey(subject))
        running.delete(subject)
      }
    }
    await Promise.all(Array.from({ length: concurrentSurveys }, work)).finally(progress.end)

    const sampled = surveys.filter((survey) => survey.sampled !== undefined).map(({ name }) => name ?? '(no label)')
    if (sampled.length > 0) {
      note(`Sampled, so a rare property may be missed: ${sampled.sort().join(', ')}. --sample sets the size.`)
    }
    return { ...catalog, surveys }
  })
}

function showProgress({ stderr }: Terminal, describe: () => string): { update(): void; end(): void } {
  const line = (): string => printable(describe()).replaceAll('\n', ' ')
  const clearLine = '\r\x1b[K'
  let ended = false
  if (!stderr.isTTY) stderr.write(`${line()}\n`)
  const log = stderr.isTTY ? undefined : setInterval(() => stderr.write(`${line()}\n`), logInterval)
  return {
    update() {
      if (stderr.isTTY && !ended) stderr.write(clearLine + line().slice(0, 79))
    },
    end() {
      ended = true
      clearInterval(log)
      stderr.write(stderr.isTTY ? clearLine : `${line()}\n`)
    },
  }
}
