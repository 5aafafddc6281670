import type * as native from 'cypherwire'
import type { Loose } from '../loose.js'
import { mark } from '../marker.js'

/** A Bolt version, which can be compared with another. */
export class ProtocolVersion {
  private readonly major: number
  private readonly minor: number

  constructor(major: number, minor: number) {
    this.major = major
    this.minor = minor
  }

  getMajor(): number {
    return this.major
  }

  getMinor(): number {
    return this.minor
  }

  isLessThan(other: ProtocolVersion): boolean {
    return compare(this, other) < 0
  }

  isLessOrEqualTo(other: ProtocolVersion): boolean {
    return !this.isGreaterThan(other)
  }

  isEqualTo(other: ProtocolVersion): boolean {
    return compare(this, other) === 0
  }

  isGreaterOrEqualTo(other: ProtocolVersion): boolean {
    return !this.isLessThan(other)
  }

  isGreaterThan(other: ProtocolVersion): boolean {
    return compare(this, other) > 0
  }

  toString(): string {
    return `${this.major}.${this.minor}`
  }
}

/** By the fields, since neo4j-driver's own `getMinor` gives the major version. */
function compare(a: Loose, b: Loose): number {
  return a.major - b.major || a.minor - b.minor
}

/** The server that answered, and the protocol that it spoke. */
export class ServerInfo {
  address?: string
  agent?: string
  /** The version of Bolt. Absent over HTTP. */
  protocolVersion?: ProtocolVersion

  constructor(server: Partial<native.ServerInfo> = {}) {
    const [major, minor = 0] = (server.protocol === 'bolt' && server.protocolVersion?.split('.').map(Number)) || []
    this.address = server.address
    this.agent = server.agent
    this.protocolVersion = major === undefined ? undefined : new ProtocolVersion(major, minor)
  }
}

mark(ProtocolVersion, 'ProtocolVersion')
mark(ServerInfo, 'ServerInfo')
