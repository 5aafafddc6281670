import type official from 'neo4j-driver'
import { type Contestant, type Endpoint, readings } from '../job.js'
import type { Client } from './client.js'
import { cypherwireClient } from './cypherwire.js'
import { officialClient } from './official.js'

/** Imports on demand, so that no contestant pays in time or memory for another. */
export async function openClient(contestant: Contestant, endpoint: Endpoint): Promise<Client> {
  switch (contestant) {
    case 'cypherwire':
      return cypherwireClient(endpoint)
    case 'release':
      return cypherwireClient(endpoint, endpoint.release)
    case 'go':
    case 'neo4rs':
      throw new Error(`${contestant} runs as a program of its own`)
    case 'floor':
      return (await import('./floor.js')).floorClient(endpoint)
    case 'json-parse':
      return (await import('./json-parse.js')).jsonParseClient(endpoint)
    default: {
      const neo4j = await (contestant.startsWith('compat') ? import('@cypherwire/compat') : import('neo4j-driver'))
      const reading = readings.find((name) => contestant.endsWith(name))
      return officialClient(neo4j.default as typeof official, endpoint, reading)
    }
  }
}
