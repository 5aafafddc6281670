import { sep } from 'node:path'
import {
  explanationOf,
  findingsInPlan,
  type Lookup,
  type ReportedQuery,
  type SourceFinding,
  unquoted,
} from '@cypherwire/project'
import { ClientError, type Summary } from 'cypherwire'
import { schemaOf } from 'cypherwire/schema'
import { type ConnectionFlags, withConnection } from '../connection.js'
import { CommandError, isRefusedLogin } from '../failure.js'
import type { Terminal } from '../terminal.js'

/** A migration cannot be changed once it has run, and a query with an error has been reported. */
const isWorthPlanning = ({ form, anchors, silencer, findings }: ReportedQuery): boolean =>
  !(form === 'script' && anchors[0].file.path.includes(`${sep}migrations${sep}`)) &&
  !silencer &&
  !findings.some(({ severity }) => severity === 'error')

/** Has the server EXPLAIN each text that is known whole, in read mode. */
export function checkPlans(
  queries: readonly ReportedQuery[],
  flags: ConnectionFlags,
  terminal: Terminal,
): Promise<SourceFinding[]> {
  return withConnection(flags, terminal, async ({ db }) => {
    const { signal } = terminal
    const explain = (text: string): Promise<Summary> =>
      db.run(explanationOf(text), {}, { mode: 'read', signal }).consume()
    // Only a server that answers with a plan is trusted to run nothing.
    if (!(await explain('RETURN 1')).plan)
      throw new CommandError('--plans needs a server that gives plans as Neo4j does')
    const indexes = await schemaOf(db).indexes.list({ signal })
    const isIndexed = ({ owner = '', property }: Lookup): boolean =>
      indexes.some(
        (index) =>
          /^(?:range|btree|text)$/i.test(index.type) &&
          index.labelsOrTypes.includes(unquoted(owner)) &&
          index.properties.join() === unquoted(property),
      )

    const findings: SourceFinding[] = []
    const answers = new Map<string, Promise<Summary>>()
    for (const { readings, isWhole, anchors } of queries.filter(isWorthPlanning)) {
      for (const reading of readings.filter(({ isExact }) => isExact)) {
        const answer = answers.get(reading.text) ?? explain(reading.text)
        answers.set(reading.text, answer)
        try {
          findings.push(...findingsInPlan(reading, await answer, isIndexed))
        } catch (error) {
          if (!(error instanceof ClientError) || isRefusedLogin(error)) throw error
          // A fragment, or a pair of branches that never meet, is bound to be refused.
          if (!isWhole || readings.length > 1) continue
          const message = `The server cannot plan this query: ${error.message.split('\n')[0]}`
          findings.push({ ...anchors[0], code: 'unplanned-query', severity: 'warning', message })
        }
      }
    }
    return findings
  })
}
