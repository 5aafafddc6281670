import type { Statement } from 'cypherwire'

/** The driver names this label in every statement that it sends on behalf of `once`. */
const label = 'CypherwireOnce'

export function isOnceStatement({ text }: Statement): boolean {
  return text.includes(label)
}

/** The statement with which an attempt takes its key. Its token is `<call id>/<attempt>`; it returns the key's first. */
export function onceClaim(statement: Statement): { key: string; token: string; callId: string } | undefined {
  const { key, token } = statement.parameters
  if (!isOnceStatement(statement) || typeof key !== 'string' || typeof token !== 'string') return undefined
  return { key, token, callId: token.slice(0, token.lastIndexOf('/')) }
}
