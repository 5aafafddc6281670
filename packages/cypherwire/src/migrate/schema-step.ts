import { tokenize } from '@cypherwire/core/internal'
import { CypherwireError, ServerError } from '../index.js'
import type { Lock } from './lock.js'
import type { Statement } from './statements.js'
import { pause, type Target } from './target.js'

interface UnreadyIndex {
  name: string
  state: string
  populationPercent: number
  failureMessage: string
  labelsOrTypes: string[] | null
  properties: string[] | null
}

const unreadyIndexes = `SHOW INDEXES YIELD name, state, populationPercent, failureMessage, labelsOrTypes, properties
  WHERE state <> 'ONLINE'`

/**
 * Runs a schema command, and waits for the index that it makes. One that was cut off is sent again: the server then
 * checks it against its catalogue, under the schema lock, and says if exactly this change is there already.
 */
export async function runSchemaStep(
  target: Target,
  lock: Lock,
  statement: Statement,
  wasCutOff: boolean,
): Promise<void> {
  const options = { ...target.call, database: statement.database ?? target.call.database }
  try {
    if (statement.database) await target.db.write({ text: statement.text }, options).consume()
    else await lock.changeSchema(statement.text)
  } catch (error) {
    if (!wasCutOff || !isAlreadyDone(error)) throw error
  }

  const names = new Set(Array.from(tokenize(statement.text), ({ name }) => name))
  if (/^drop$/i.test([...names][0] ?? '')) return
  const started = performance.now()
  let shown = ''
  for (;;) {
    // As a write, since in a cluster the writer has the index first.
    const unready = await target.db.write<UnreadyIndex>({ text: unreadyIndexes }, { ...options, idempotent: true })
    const index = unready.find(({ labelsOrTypes, properties }) =>
      [...(labelsOrTypes ?? []), ...(properties ?? [])].every((name) => names.has(name)),
    )
    if (!index) return
    if (index.state === 'FAILED') {
      const reason = index.failureMessage.split('\n')[0]
      throw new CypherwireError(`The index ${index.name} has failed. Drop it, and correct the cause: ${reason}`, {
        code: 'Cypherwire.IndexFailed',
      })
    }
    const progress = `Building the index ${index.name}: ${Math.floor(Number(index.populationPercent) / 10) * 10}%`
    if (progress !== shown) target.report('index', progress)
    shown = progress
    await pause(target, started)
  }
}

function isAlreadyDone(error: unknown): boolean {
  if (!(error instanceof ServerError)) return false
  if (error.code.endsWith('.EquivalentSchemaRuleAlreadyExists')) return true
  // These codes also refuse to drop what is still there, such as the index of a constraint.
  return /\.(Index|Constraint)(NotFound|DropFailed)$/.test(error.code) && /no such|not exist/i.test(error.message)
}
