import { ConnectionError, ProtocolError, type TxOptions, type ValueMap } from '@cypherwire/core'
import { clock, timing } from '@cypherwire/core/internal'
import { type Address, parseAddress } from '../socket/address.js'
import { noUsableTable } from './failures.js'

/** One database's servers by role. Lists are replaced and never changed, so they are safe to hold across a wait. */
export class RoutingTable {
  /** As the router named it. Routers before Bolt 4.4 do not. */
  readonly database: string | undefined
  /** In seconds. */
  readonly ttl: number
  /** The router that gave this table. */
  readonly origin: Address
  /** By `clock.now`. */
  expiresAt: number
  routers: readonly Address[]
  readers: readonly Address[]
  writers: readonly Address[]

  /** Reads a reply to ROUTE. It throws for a table that is malformed, or of no use. */
  constructor(reply: ValueMap, origin: Address) {
    const { db, ttl, servers } = reply
    if (typeof ttl !== 'number' && typeof ttl !== 'bigint') throw malformed('no ttl')
    if (!Array.isArray(servers)) throw malformed('no list of servers')
    this.database = typeof db === 'string' ? db : undefined
    this.ttl = Number(ttl)
    this.origin = origin
    this.expiresAt = clock.now() + this.ttl * 1000
    this.routers = addressesOf(servers, 'ROUTE')
    this.readers = addressesOf(servers, 'READ')
    this.writers = addressesOf(servers, 'WRITE')
    // Writers alone may be missing: a cluster serves reads while it elects a leader.
    if (this.routers.length === 0) throw useless('router')
    if (this.readers.length === 0) throw useless('reader')
  }

  serversFor(mode: TxOptions['mode']): readonly Address[] {
    return mode === 'read' ? this.readers : this.writers
  }

  forgetWriter(address: Address): void {
    this.writers = without(this.writers, address)
  }

  forgetRouter(address: Address): void {
    this.routers = without(this.routers, address)
  }

  forget(address: Address): void {
    if (this.readers.some(({ key }) => key === address.key)) {
      this.expiresAt = Math.min(this.expiresAt, clock.now() + timing.memberRecheck)
    }
    this.readers = without(this.readers, address)
    this.forgetWriter(address)
    this.forgetRouter(address)
  }
}

function without(addresses: readonly Address[], unwanted: Address): Address[] {
  return addresses.filter(({ key }) => key !== unwanted.key)
}

function addressesOf(servers: readonly unknown[], role: string): Address[] {
  return servers.flatMap((entry) => {
    const server = entry as ValueMap | null
    if (server?.role !== role) return []
    if (!Array.isArray(server.addresses)) throw malformed(`no addresses for the role ${role}`)
    return server.addresses.map(memberAddress)
  })
}

function memberAddress(text: unknown): Address {
  if (typeof text !== 'string') throw malformed('an address that is not text')
  try {
    return parseAddress(text)
  } catch {
    throw malformed(`the bad address '${text}'`)
  }
}

function malformed(fault: string): ProtocolError {
  return new ProtocolError(`Its routing table has ${fault}`)
}

function useless(missingRole: string): ConnectionError {
  return new ConnectionError(`Its routing table lists no ${missingRole}`, { code: noUsableTable })
}
