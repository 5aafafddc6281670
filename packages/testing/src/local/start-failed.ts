import { CypherwireError } from '@cypherwire/core'

/** `what` says how the start ended. The log is cut to its end, without stack frames and the JVM's own warnings. */
export function startFailed(server: string, what: string, log: string): CypherwireError {
  const lines = log
    .split('\n')
    .filter((line) => line.trim() !== '' && !/^\s+(at |\.\.\. )|^WARNING:| VM warning:/.test(line))
  return new CypherwireError(`${server} ${what}:\n${lines.slice(-15).join('\n')}`, {
    code: 'Cypherwire.StartFailed',
  })
}
