import type { Statement, TxOptions } from '@cypherwire/core'
import { commitsByItself, mayWrite } from '@cypherwire/core/internal'
import type { Connection } from '../connection/connection.js'

/** What the first write of a transaction carries. */
export interface Payload {
  readonly statements: readonly Statement[]
  readonly commits: boolean
}

/** Why a payload may be sent on a connection that could be dead, and then again on another. Nothing if it may not. */
export function repeatSafety(
  { statements, commits }: Payload,
  { mode, repeatable, once }: TxOptions,
  { dialect, isLoggedIn }: Connection,
): 'stores nothing' | 'may be stored twice' | undefined {
  if (!statements.some(({ text }) => mayWrite(text))) return 'stores nothing'
  // A server that has not given its name yet may be one that does not enforce read mode.
  if (mode === 'read') return isLoggedIn ? 'stores nothing' : undefined
  if (!commits && !statements.some(({ text }) => commitsByItself(text, dialect))) return 'stores nothing'
  // A wrong password must not leave a write in doubt.
  return repeatable && !once && isLoggedIn ? 'may be stored twice' : undefined
}
