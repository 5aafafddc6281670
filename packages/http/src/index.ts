import { type TransportFactory, UsageError } from '@cypherwire/core'

export const httpTransport: TransportFactory = (url) => {
  throw new UsageError(`This build has no transport for ${url.protocol}// URLs`)
}
