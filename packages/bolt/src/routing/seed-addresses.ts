import { nodeModule } from '@cypherwire/core/internal'
import { type Address, parseAddress } from '../socket/address.js'

interface Dns {
  lookup(host: string, options: { all: true }, done: (error: Error | null, found?: { address: string }[]) => void): void
}

/**
 * The addresses behind a seed's name, if it has several. A socket takes the first that accepts, which may be a router
 * that is of no use. It gives none where names cannot be looked up, and never rejects.
 */
export async function otherAddresses({ host, port }: Address): Promise<Address[]> {
  if (/^[\d.]+$|:/.test(host)) return []
  const dns = nodeModule<Dns>('node:dns')
  try {
    const found = await new Promise<{ address: string }[] | undefined>((resolve) =>
      dns ? dns.lookup(host, { all: true }, (_, addresses) => resolve(addresses)) : resolve(undefined),
    )
    if (!found || found.length < 2) return []
    return found.map(({ address }) => ({
      ...parseAddress(address.includes(':') ? `[${address}]:${port}` : `${address}:${port}`),
      servername: host,
    }))
  } catch {
    // Some runtimes have the module, and throw from it.
    return []
  }
}
