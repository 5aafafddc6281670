import { readFile } from 'node:fs/promises'
import { CypherwireError } from '@cypherwire/core'
import { messageOf, parseScript, ScriptError } from '@cypherwire/core/internal'
import type { Driver } from 'cypherwire'

export async function loadSeed(db: Driver, path: string): Promise<void> {
  if (/\.(cypher|cyp|cql)$/i.test(path)) return runScript(db, path)
  // The migrations may have stored data too.
  await (await import('cypherwire/dump')).restore(db, path, { add: true })
}

/** Each statement has a transaction of its own. */
async function runScript(db: Driver, path: string): Promise<void> {
  let line = 1
  try {
    for (const step of parseScript(new TextDecoder('utf-8', { fatal: true }).decode(await readFile(path)))) {
      line = step.line
      if (step.kind === 'statement') await db.run(step.text).consume()
      // Exported scripts have these, and a seed that fails is not kept in any case.
      else if (step.kind !== 'begin' && step.kind !== 'commit') throw new Error('a seed holds only statements')
    }
  } catch (cause) {
    const place = `${path}:${cause instanceof ScriptError ? cause.line : line}`
    throw new CypherwireError(`${place}: ${messageOf(cause)}`, { code: 'Cypherwire.BadSeed', cause })
  }
}
