import { type CypherwireError, standardCodeOf } from '../api/errors.js'
import { clock } from '../wire/clock.js'
import { requestLocal } from '../wire/request-local.js'
import type { Credentials } from '../wire/transport.js'
import { type Auth, type AuthManager, type AuthProvider, type AuthToken, toAuthToken } from './auth.js'
import { timing } from './timing.js'

export interface DriverCredentials extends Credentials {
  /** Takes a login that the driver itself has just changed on the server. */
  replace(token: AuthToken): void
}

export function createCredentials(auth: Auth | AuthProvider | AuthManager): DriverCredentials {
  if (typeof auth === 'function') return new ProvidedCredentials(auth)
  if ('get' in auth && typeof auth.get === 'function') return managedCredentials(auth)
  let current = toAuthToken(auth as Auth)
  return {
    get: () => current,
    refused: async (token, error) => token !== current && isRefusedLogin(error),
    replace(token) {
      current = token
    },
  }
}

function managedCredentials(manager: AuthManager): DriverCredentials {
  let last: AuthToken | undefined
  return {
    async get() {
      last = keepIfSame(last, toAuthToken(await manager.get()))
      return last
    },
    refused: async (token, error) => manager.refused(token, error),
    // The manager is the only source of its logins.
    replace() {},
  }
}

class ProvidedCredentials implements DriverCredentials {
  readonly #provider: AuthProvider
  #token: AuthToken | undefined
  #freshUntil = 0
  readonly #pending = requestLocal<{ refresh?: Promise<AuthToken> | undefined }>(() => ({}))

  constructor(provider: AuthProvider) {
    this.#provider = provider
  }

  get(): AuthToken | Promise<AuthToken> {
    if (this.#token && clock.wallTime() <= this.#freshUntil) return this.#token
    const pending = this.#pending()
    pending.refresh ??= this.#ask().finally(() => {
      pending.refresh = undefined
    })
    return pending.refresh
  }

  async refused(token: AuthToken, error: CypherwireError): Promise<boolean> {
    if (!isRefusedLogin(error)) return false
    if (token === this.#token) this.#freshUntil = 0
    try {
      // Trying the same wrong password again would only lock the account.
      return (await this.get()) !== token
    } catch {
      // The next attempt asks the provider again, and reports its failure.
      return true
    }
  }

  replace(token: AuthToken): void {
    this.#token = token
  }

  async #ask(): Promise<AuthToken> {
    const { expiresAt = Number.POSITIVE_INFINITY, ...auth } = { ...(await this.#provider()) }
    this.#token = keepIfSame(this.#token, toAuthToken(auth))
    this.#freshUntil = Number(expiresAt) - Math.min(timing.tokenMargin, (Number(expiresAt) - clock.wallTime()) / 10)
    return this.#token
  }
}

function isRefusedLogin(error: CypherwireError): boolean {
  return /\.Security\.(Unauthorized|TokenExpired)$/.test(standardCodeOf(error))
}

function keepIfSame(known: AuthToken | undefined, fresh: AuthToken): AuthToken {
  const same =
    known !== undefined &&
    known.scheme === fresh.scheme &&
    known.principal === fresh.principal &&
    known.credentials === fresh.credentials &&
    known.realm === fresh.realm &&
    known.identity === fresh.identity &&
    fingerprint(known.parameters) === fingerprint(fresh.parameters)
  return same ? known : fresh
}

function fingerprint(parameters: object | undefined): string | undefined {
  return JSON.stringify(parameters, (_, value) => (typeof value === 'bigint' ? `${value}n` : value))
}
