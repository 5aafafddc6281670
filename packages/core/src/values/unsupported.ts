import { brand } from '../api/brand.js'

/** Stands in for a value whose type is newer than the protocol in use. It cannot be sent back. */
export class Unsupported {
  /** The server's name for the type. */
  readonly name: string
  /** The first protocol version that carries the type, such as `6.1`. */
  declare readonly minimumProtocolVersion?: string
  declare readonly message?: string

  constructor(name: string, minimumProtocolVersion?: string, message?: string) {
    this.name = name
    if (minimumProtocolVersion !== undefined) this.minimumProtocolVersion = minimumProtocolVersion
    if (message !== undefined) this.message = message
  }
}

brand(Unsupported, 'Unsupported')
