import type { Auth, AuthToken } from 'cypherwire'
import { type Message, message } from '../channel.js'
import type { Handlers } from '../conversation.js'

export type Token = Message<AuthToken>

export function readAuth({ data }: Token): Auth {
  const { scheme, principal = '', credentials = '', realm, parameters } = data
  if (scheme === 'basic') return { username: principal, password: credentials, realm: realm ?? undefined }
  if (scheme === 'bearer') return { bearer: credentials }
  if (scheme === 'kerberos') return { kerberos: credentials }
  return { scheme, principal: data.principal, credentials: data.credentials, realm, parameters }
}

export const authHandlers: Handlers = {
  NewAuthTokenManager(_, conversation) {
    const id = conversation.logins.create((authTokenManagerId) => ({
      async get() {
        const { auth } = await conversation.ask<{ auth: Token }>('AuthTokenManagerGetAuthRequest', {
          authTokenManagerId,
        })
        return readAuth(auth)
      },
      async refused(token, error) {
        const question = { authTokenManagerId, auth: message('AuthorizationToken', token), errorCode: error.code }
        const name = 'AuthTokenManagerHandleSecurityExceptionRequest'
        return (await conversation.ask<{ handled: boolean }>(name, question)).handled
      },
    }))
    return message('AuthTokenManager', { id })
  },

  NewBasicAuthTokenManager(_, conversation) {
    const id = conversation.logins.create((basicAuthTokenManagerId) => async () => {
      const { auth } = await conversation.ask<{ auth: Token }>('BasicAuthTokenProviderRequest', {
        basicAuthTokenManagerId,
      })
      return readAuth(auth)
    })
    return message('BasicAuthTokenManager', { id })
  },

  NewBearerAuthTokenManager(_, conversation) {
    type Answer = { auth: Message<{ auth: Token; expiresInMs: number | null }> }
    const id = conversation.logins.create((bearerAuthTokenManagerId) => async () => {
      const answer = await conversation.ask<Answer>('BearerAuthTokenProviderRequest', { bearerAuthTokenManagerId })
      const { auth, expiresInMs } = answer.auth.data
      return { ...readAuth(auth), expiresAt: expiresInMs === null ? undefined : Date.now() + expiresInMs }
    })
    return message('BearerAuthTokenManager', { id })
  },

  AuthTokenManagerClose: ({ id }: { id: string }) => message('AuthTokenManager', { id }),
}
