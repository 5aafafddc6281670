import { UsageError } from '@cypherwire/core'
import { givenTlsOption, runtimeName } from '@cypherwire/core/internal'
import type { Settings } from '../settings.js'
import type { Dial } from './connection.js'
import { fetchDialer } from './external-client.js'

export function dialer({ url, http, tls }: Settings): Dial {
  const option = http.dispatcher ? 'http.dispatcher' : http.proxy ? 'http.proxy' : givenTlsOption(tls)
  if (option)
    throw new UsageError(
      `The option '${option}' works only on Node, and this is ${runtimeName}: give your own http.fetch`,
    )
  return fetchDialer(url.origin, http.fetch)
}
