import type official from 'neo4j-driver'
import type { Contestant, Endpoint } from '../job.js'
import type { Client } from './client.js'
import { cypherwireClient } from './cypherwire.js'
import { officialClient } from './official.js'

/** Imports on demand, so that no contestant pays in time or memory for another. */
export async function openClient(contestant: Contestant, endpoint: Endpoint): Promise<Client> {
  switch (contestant) {
    case 'cypherwire':
      return cypherwireClient(endpoint)
    case 'official':
      return officialClient((await import('neo4j-driver')).default, endpoint, 'for await')
    case 'official-subscribe':
      return officialClient((await import('neo4j-driver')).default, endpoint, 'subscribe')
    case 'compat':
      return officialClient(
        (await import('@cypherwire/compat')).default as unknown as typeof official,
        endpoint,
        'for await',
      )
    case 'release':
      return cypherwireClient(endpoint, endpoint.release)
    case 'go':
    case 'neo4rs':
      throw new Error(`${contestant} runs as a program of its own`)
    case 'floor':
      return (await import('./floor.js')).floorClient(endpoint)
    case 'json-parse':
      return (await import('./json-parse.js')).jsonParseClient(endpoint)
  }
}
