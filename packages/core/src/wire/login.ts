import { ConnectionError, type CypherwireError } from '../api/errors.js'
import type { AuthToken } from '../options/auth.js'
import type { Cancellation } from './cancellation.js'
import { amended } from './outcome.js'
import type { WireSettings } from './settings.js'
import { within } from './waiting.js'

/** Waits for the user's auth provider, for at most `pool.acquireTimeout`. */
export function waitForAuth<T>(answer: Promise<T>, settings: WireSettings, cancellation: Cancellation): Promise<T> {
  const { acquireTimeout } = settings
  return within(
    acquireTimeout,
    () => authTimedOut(acquireTimeout),
    cancellation,
    (limit) => limit.race(answer),
  )
}

/** Tells the driver's credentials of a security failure. Gives the error to report: retryable if they have a new login. */
export async function reportRefusal(
  error: CypherwireError,
  token: AuthToken,
  settings: WireSettings,
  cancellation: Cancellation,
): Promise<CypherwireError> {
  const mayRetry = await waitForAuth(settings.context.credentials.refused(token, error), settings, cancellation)
  return mayRetry ? amended(error, { retryable: true }) : error
}

/** The error for an auth provider that did not answer in time. */
export function authTimedOut(acquireTimeout: number): ConnectionError {
  return new ConnectionError(`The auth provider gave no login within ${acquireTimeout} ms (pool.acquireTimeout)`, {
    code: 'Cypherwire.AuthTimeout',
    retryable: false,
  })
}
