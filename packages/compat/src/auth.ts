import type { LooseMap } from './loose.js'
import { wrongType } from './values/checks.js'

/** A login, as `auth.basic` and its siblings make it. */
export interface AuthToken {
  scheme: string
  principal?: string
  credentials: string
  realm?: string
  parameters?: LooseMap
}

/** A login with the time at which it must be renewed. */
export interface AuthTokenAndExpiration {
  readonly token: AuthToken
  readonly expiration?: Date
}

/** Supplies logins, and hears when the server refuses one. */
export interface AuthTokenManager {
  getToken(): Promise<AuthToken> | AuthToken
  /** Answers true to have the work tried again. */
  handleSecurityException(token: AuthToken, securityErrorCode: `Neo.ClientError.Security.${string}`): boolean
}

/** Makes logins: `basic`, `bearer`, `kerberos`, `none` and `custom`. */
export const auth = {
  basic(username: string, password: string, realm?: string): AuthToken {
    const token = { scheme: 'basic', principal: username, credentials: password }
    return realm === undefined || realm === null ? token : { ...token, realm }
  },
  kerberos: (ticket: string): AuthToken => ({ scheme: 'kerberos', principal: '', credentials: ticket }),
  bearer: (token: string): AuthToken => ({ scheme: 'bearer', credentials: token }),
  none: (): AuthToken => ({ scheme: 'none' }) as AuthToken,
  custom(principal: string, credentials: string, realm: string, scheme: string, parameters?: LooseMap): AuthToken {
    const token = { scheme, principal } as AuthToken
    if (credentials) token.credentials = credentials
    if (realm) token.realm = realm
    if (parameters && Object.keys(parameters).length > 0) token.parameters = parameters
    return token
  },
}

/** The type of `authTokenManagers`. */
export interface AuthTokenManagers {
  /** Asks again when the server refuses the password. */
  basic(options: { tokenProvider: () => Promise<AuthToken> }): AuthTokenManager
  /** Asks again when the token expires, or the server refuses it. */
  bearer(options: { tokenProvider: () => Promise<AuthTokenAndExpiration> }): AuthTokenManager
}

/** Makes managers that renew a password or a bearer token from your function. */
export const authTokenManagers: AuthTokenManagers = {
  basic({ tokenProvider }) {
    checkProvider(tokenProvider)
    return cachingManager(async () => ({ token: await tokenProvider() }), ['Unauthorized'])
  },
  bearer({ tokenProvider }) {
    checkProvider(tokenProvider)
    return cachingManager(async () => tokenProvider(), ['Unauthorized', 'TokenExpired'])
  },
}

function checkProvider(provider: unknown): void {
  if (typeof provider !== 'function') throw wrongType('tokenProvider', 'a function', provider)
}

function cachingManager(provide: () => Promise<AuthTokenAndExpiration>, refusals: string[]): AuthTokenManager {
  let current: AuthTokenAndExpiration | undefined
  let refresh: Promise<AuthTokenAndExpiration> | undefined
  return {
    async getToken() {
      if (current && !(current.expiration && current.expiration.getTime() < Date.now())) return current.token
      refresh ??= provide().finally(() => {
        refresh = undefined
      })
      current = await refresh
      return current.token
    },
    handleSecurityException(token, code) {
      if (!refusals.some((name) => code === `Neo.ClientError.Security.${name}`)) return false
      // A late refusal of an older token must not throw away its replacement.
      if (current?.token.principal === token.principal && current?.token.credentials === token.credentials) {
        current = undefined
      }
      return true
    },
  }
}
