/** Oldest first. No server speaks 5.5. */
export const boltVersions = [
  '3.0',
  '4.0',
  '4.1',
  '4.2',
  '4.3',
  '4.4',
  '5.0',
  '5.1',
  '5.2',
  '5.3',
  '5.4',
  '5.6',
  '5.7',
  '5.8',
  '6.0',
  '6.1',
] as const

/** A Bolt version that the test server can speak. */
export type BoltVersion = (typeof boltVersions)[number]

export function isAtLeast(version: BoltVersion, oldest: BoltVersion): boolean {
  return boltVersions.indexOf(version) >= boltVersions.indexOf(oldest)
}

export function partsOf(version: BoltVersion): [major: number, minor: number] {
  return version.split('.').map(Number) as [number, number]
}

const magic = 0x6060b017
const manifestRequest = 0x000001ff
const offerLength = 20

export type HandshakeStep =
  | { reply: Buffer; state: 'open' }
  /** `reason` is absent where the client did no wrong. */
  | { reply: Buffer; state: 'refused'; reason?: string | undefined }
  | { reply: Buffer; state: 'agreed'; version: BoltVersion; rest: Buffer }

const silence = Buffer.alloc(0)

/** The server's half of the version negotiation. Bytes may arrive split anywhere. */
export class Handshake {
  /** Newest first. */
  readonly #versions: readonly BoltVersion[]
  #received: Buffer = silence
  #manifestSent = false

  constructor(versions: readonly BoltVersion[]) {
    this.#versions = boltVersions.filter((version) => versions.includes(version)).reverse()
  }

  get #knowsRanges(): boolean {
    return this.#versions.some((version) => isAtLeast(version, '4.3'))
  }

  feed(bytes: Buffer): HandshakeStep {
    this.#received = Buffer.concat([this.#received, bytes])
    if (this.#manifestSent) return this.#readChoice()
    if (this.#received.length >= 4 && this.#received.readUInt32BE() !== magic) {
      return { reply: silence, state: 'refused', reason: 'The client did not open with a Bolt handshake' }
    }
    return this.#received.length < offerLength ? { reply: silence, state: 'open' } : this.#readOffers()
  }

  #readOffers(): HandshakeStep {
    const rest = this.#received.subarray(offerLength)
    for (let offset = 4; offset < offerLength; offset += 4) {
      const offer = this.#received.readUInt32BE(offset)
      // The manifest came with 5.7, so a server of older versions does not know it.
      if (offer === manifestRequest && this.#versions.some((version) => isAtLeast(version, '5.7'))) {
        this.#manifestSent = true
        const ranges = this.#versions.toReversed().flatMap(encode)
        return { reply: Buffer.of(0, 0, 1, 0xff, this.#versions.length, ...ranges, 0), state: 'open' }
      }
      const version = this.#newestIn(offer)
      if (version) return { reply: Buffer.from(encode(version)), state: 'agreed', version, rest }
    }
    // A client must expect a refusal from a server that cannot read its ranges, and ask again.
    const reason = this.#knowsRanges
      ? `The client offered none of the versions ${this.#versions.join(', ')}`
      : undefined
    return { reply: Buffer.alloc(4), state: 'refused', reason }
  }

  /** After the manifest come a version, and capabilities as a variable-length integer. */
  #readChoice(): HandshakeStep {
    const choice = this.#received.subarray(offerLength)
    const last = choice.findIndex((byte, index) => index >= 4 && byte < 0x80)
    if (last === -1) return { reply: silence, state: 'open' }
    const version = this.#newestIn(choice.readUInt16BE(2))
    if (version) return { reply: silence, state: 'agreed', version, rest: choice.subarray(last + 1) }
    return { reply: silence, state: 'refused', reason: "The client chose none of the manifest's versions" }
  }

  #newestIn(offer: number): BoltVersion | undefined {
    const [range, newestMinor, offeredMajor] = [(offer >> 16) & 0xff, (offer >> 8) & 0xff, offer & 0xff]
    if (range > 0 && !this.#knowsRanges) return undefined
    return this.#versions.find((version) => {
      const [major, minor] = partsOf(version)
      return major === offeredMajor && minor <= newestMinor && minor >= newestMinor - range
    })
  }
}

function encode(version: BoltVersion): number[] {
  const [major, minor] = partsOf(version)
  return [0, 0, minor, major]
}
