import { type AuthToken, stringify, type TxOptions } from '@cypherwire/core'

export interface Home {
  /** Absent where routers do not name it. */
  database: string | undefined
  /** By `clock.now`. */
  readonly expiresAt: number
  /** The entry then only picks a server, which finds the true home by itself. */
  readonly serversResolveHome: boolean
  /** The login that asked. The driver's own may come to be another user's. */
  readonly login: AuthToken | undefined
}

// An application that logs each of its users in brings new ones without end.
const maxUsers = 10_000

/** Tells apart the users whose home databases may differ. The driver's own user is ''. */
export function userOf({ auth, impersonate }: TxOptions): string {
  if (impersonate !== undefined) return `user ${impersonate}`
  if (auth === undefined) return ''
  return auth.scheme === 'basic' && !auth.realm ? `user ${auth.principal}` : `token ${stringify(auth)}`
}

/** Each user's home database, as last heard. */
export class HomeDatabases {
  readonly #homes = new Map<string, Home>()

  get(options: TxOptions): Home | undefined {
    return this.#homes.get(userOf(options))
  }

  set(options: TxOptions, home: Home): void {
    const user = userOf(options)
    this.#homes.delete(user)
    this.#homes.set(user, home)
    if (this.#homes.size > maxUsers) this.#homes.delete(this.#homes.keys().next().value as string)
  }
}
