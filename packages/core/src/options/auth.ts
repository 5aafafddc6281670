import type { CypherwireError } from '../api/errors.js'
import { UsageError } from '../api/errors.js'
import { isObject } from './check.js'
import { suggestion } from './nearest.js'

/** A login as Bolt sends it. It is also the form for a custom scheme, and `{ scheme: 'none' }` for no login. */
export interface AuthToken {
  readonly scheme: string
  readonly principal?: string | undefined
  readonly credentials?: string | undefined
  readonly realm?: string | undefined
  readonly parameters?: Readonly<Record<string, unknown>> | undefined
  /**
   * For a server that checks a login only as a connection opens: a Bolt connection that has logged in under the same
   * identity is kept as it is when the credentials are renewed. It is not sent.
   */
  readonly identity?: string | undefined
}

/** A login: a user and password, a bearer token, a Kerberos ticket, or a scheme of the server's own. */
export type Auth =
  | { readonly username: string; readonly password: string; readonly realm?: string | undefined }
  | { readonly bearer: string }
  /** The ticket, in base64. */
  | { readonly kerberos: string }
  | AuthToken

/** A login with the time at which its provider must be asked again. */
export type ExpiringAuth = Auth & { readonly expiresAt?: Date | number | undefined }

/** Asked once for all callers: at first, when its answer expires, and when the server refuses its answer. */
export type AuthProvider = () => ExpiringAuth | Promise<ExpiringAuth>

/** Full control, with no caching by the driver: `get` is asked before every use of a connection. */
export interface AuthManager {
  get(): Auth | Promise<Auth>
  /** Told of every security failure. Answer true to have the work tried again. */
  refused(token: AuthToken, error: CypherwireError): boolean | Promise<boolean>
}

const forms = [
  { required: ['username', 'password'], optional: ['realm'] },
  { required: ['bearer'], optional: [] },
  { required: ['kerberos'], optional: [] },
  { required: ['scheme'], optional: ['principal', 'credentials', 'realm', 'parameters', 'identity'] },
]

/** Checks a login from the user, without ever quoting it. */
export function toAuthToken(auth: Auth): AuthToken {
  checkForm(auth)
  if ('username' in auth) {
    const realm = auth.realm === undefined ? undefined : { realm: auth.realm }
    return { scheme: 'basic', principal: auth.username, credentials: auth.password, ...realm }
  }
  if ('bearer' in auth) return { scheme: 'bearer', credentials: auth.bearer }
  if ('kerberos' in auth) return { scheme: 'kerberos', principal: '', credentials: auth.kerberos }
  return Object.fromEntries(Object.entries(auth).filter(([, value]) => value !== undefined)) as unknown as AuthToken
}

function checkForm(auth: unknown): void {
  const form = isObject(auth) && forms.find(({ required }) => required.some((name) => name in auth))
  if (!isObject(auth) || !form) {
    throw new UsageError('auth must be { username, password }, { bearer }, { kerberos } or { scheme, … }')
  }
  const names = [...form.required, ...form.optional]
  const unknown = Object.keys(auth).find((name) => !names.includes(name))
  if (unknown !== undefined) throw new UsageError(`auth has no field '${unknown}'. ${suggestion(unknown, names)}`)
  for (const name of names) {
    const omitted = auth[name] === undefined && !form.required.includes(name)
    if (omitted || name === 'parameters' || typeof auth[name] === 'string') continue
    throw new UsageError(`auth.${name} must be a string, but is ${auth[name] === null ? 'null' : typeof auth[name]}`)
  }
}
