import { type Survey, type SurveyProgress, schemaOf } from 'cypherwire/schema'
import { withConnection } from '../connection.js'
import { messageOf } from '../failure.js'
import { printable } from '../output/cell.js'
import { say, type Terminal } from '../terminal.js'
import type { LiveFlags } from './flags.js'

/** How often a log, which cannot rewrite a line, gets a new one. */
const logInterval = 2000

export function readDatabase(flags: LiveFlags, terminal: Terminal, parts: 'data' | 'all'): Promise<Survey> {
  return withConnection(flags, terminal, async ({ db }) => {
    const progress = showProgress(terminal)
    const survey = await schemaOf(db)
      .survey({
        sample: flags.sample,
        declarations: parts === 'all',
        signal: terminal.signal,
        onProgress: progress.update,
      })
      .finally(progress.end)

    const note = (text: string): void => say(terminal, `note: ${printable(text)}`)
    for (const { list, error } of survey.refused) {
      note(`The ${list} are left out, since the server does not list them: ${messageOf(error)}`)
    }
    const sampled = survey.subjects.filter((it) => it.sampled !== undefined).map(({ name }) => name ?? '(no label)')
    if (sampled.length > 0) {
      note(`Sampled, so a rare property may be missed: ${sampled.sort().join(', ')}. --sample sets the size.`)
    }
    for (const { name, unusedProperties } of survey.subjects) {
      if (unusedProperties.length === 0) continue
      note(
        `No ${name} has ${unusedProperties.join(' or ')}, which an index or a constraint names. Drop that if it is stale.`,
      )
    }
    return survey
  })
}

function showProgress({ stderr }: Terminal): { update(progress: SurveyProgress): void; end(): void } {
  const clearLine = '\r\x1b[K'
  let line: string | undefined
  let ended = false
  const log = (): void => void (line && stderr.write(`${line}\n`))
  const timer = stderr.isTTY ? undefined : setInterval(log, logInterval)
  return {
    update({ done, total, running }) {
      if (ended) return
      const isFirst = line === undefined
      const names = printable(running.map(({ name }) => name ?? 'nodes without a label').join(', '))
      line = `Reading labels and types: ${done} of ${total}${names && `, now ${names.replaceAll('\n', ' ')}`}`
      if (stderr.isTTY) stderr.write(clearLine + line.slice(0, 79))
      else if (isFirst) log()
    },
    end() {
      ended = true
      clearInterval(timer)
      if (stderr.isTTY) stderr.write(clearLine)
      else log()
    },
  }
}
