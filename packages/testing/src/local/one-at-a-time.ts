import { UsageError } from '@cypherwire/core'

type Action = () => Promise<void>

/** Runs the actions on a server in call order. The last is `end`, which is run once however often it is asked for. */
export function oneAtATime(end: Action): { inTurn(action: Action): Promise<void>; stop: Action } {
  let last: Promise<unknown> = Promise.resolve()
  let stopped: Promise<void> | undefined

  const inTurn = (action: Action): Promise<void> => {
    if (stopped) return Promise.reject(new UsageError('This server has been stopped'))
    const done = last.then(action)
    last = done.catch(() => {})
    return done
  }
  const stop = (): Promise<void> => {
    stopped ??= inTurn(end)
    return stopped
  }
  return { inTurn, stop }
}
