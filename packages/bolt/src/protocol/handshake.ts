import { ConnectionError, ProtocolError } from '@cypherwire/core'
import { connectFailed, tlsFailed } from '@cypherwire/core/internal'
import type { Address } from '../socket/address.js'
import { ifTlsIsOff, noListener, type Socket } from '../socket/socket.js'
import { type Capabilities, supportedVersions } from './capabilities.js'

/** The versions to ask for. Each has four bytes: zero, how many earlier minors are meant too, the minor and the major. */
export const offers = {
  // The first asks for the server's own list, which is the way to 6.x.
  ranges: handshake([0, 0, 1, 0xff], [0, 8, 8, 5], [0, 4, 4, 4], [0, 0, 0, 3]),
  // Ranges came with Bolt 4.3. An older server sees nothing but Bolt 3 in them.
  exact: handshake([0, 0, 2, 4], [0, 0, 1, 4], [0, 0, 0, 4], [0, 0, 0, 3]),
}

export type Offer = keyof typeof offers

function handshake(...versions: number[][]): Uint8Array {
  return Uint8Array.of(0x60, 0x60, 0xb0, 0x17, ...versions.flat())
}

// Far above any real list, and small enough to parse again as each piece arrives.
const longestAnswer = 4096

interface Agreement {
  readonly capabilities: Capabilities
  /** What the server must be sent before the first message. */
  readonly confirmation?: Uint8Array
}

/** Agrees on a version. It waits for as long as the socket stays open. */
export function shakeHands(socket: Socket, address: Address, offer: Offer): Promise<Capabilities> {
  return new Promise((resolve, reject) => {
    const answer: number[] = []
    socket.listener = {
      onData(bytes, length) {
        answer.push(...bytes.subarray(0, Math.min(length, longestAnswer)))
        try {
          const agreement = readAnswer(answer, address)
          if (!agreement) return
          socket.listener = noListener
          if (agreement.confirmation) socket.write(agreement.confirmation)
          resolve(agreement.capabilities)
        } catch (error) {
          socket.listener = noListener
          reject(error)
        }
      },
      onClose(cause) {
        const detail = 'it hung up during the Bolt handshake. If the server requires TLS, add +s or +ssc to the scheme.'
        reject(tlsFailed(address.key, cause, ifTlsIsOff) ?? connectFailed(address.key, detail, cause))
      },
    }
    socket.write(offers[offer])
  })
}

/** Gives nothing while the answer is incomplete. */
export function readAnswer(answer: readonly number[], address: Address): Agreement | undefined {
  if (answer.length < 4) return undefined
  const [first, , minor, major] = answer
  if (first !== 0) throw wrongProtocol(answer, address)
  if (major === 0xff && minor === 1) return readManifest(answer, address)
  const capabilities = supportedVersions.find((known) => known.major === major && known.minor === minor)
  if (!capabilities) throw noSharedVersion(address)
  return { capabilities }
}

/** A manifest is a count, that many ranges of versions, and a set of optional features, of which we use none. */
function readManifest(answer: readonly number[], address: Address): Agreement | undefined {
  if (answer.length >= longestAnswer) throw new ProtocolError(`${address.key} sent an endless list of Bolt versions`)
  const count = readVarint(answer, 4)
  if (!count || !readVarint(answer, count.end + count.value * 4)) return undefined
  const ranges = Array.from({ length: count.value }, (_, index) => answer.slice(count.end + index * 4).slice(1, 4))
  const capabilities = supportedVersions.find((known) =>
    ranges.some(([span = 0, minor = 0, major]) => {
      return major === known.major && known.minor <= minor && known.minor >= minor - span
    }),
  )
  if (!capabilities) throw noSharedVersion(address)
  return { capabilities, confirmation: Uint8Array.of(0, 0, capabilities.minor, capabilities.major, 0) }
}

function readVarint(bytes: readonly number[], start: number): { value: number; end: number } | undefined {
  let value = 0
  for (let at = start; at < bytes.length; at++) {
    const byte = bytes[at] as number
    value += (byte & 0x7f) * 128 ** (at - start)
    if (byte < 0x80) return { value, end: at + 1 }
  }
  return undefined
}

function wrongProtocol(answer: readonly number[], address: Address): ConnectionError {
  const isTlsAlert = answer[0] === 0x15 && answer[1] === 0x03
  const finding =
    String.fromCharCode(...answer.slice(0, 4)) === 'HTTP'
      ? `speaks HTTP, not Bolt. Use http://${address.key}, or the server's Bolt port (usually 7687).`
      : isTlsAlert
        ? 'expects TLS. Add +s or +ssc to the scheme, or use https:// if this is the HTTPS port.'
        : 'does not speak Bolt. The Bolt port is usually 7687.'
  return new ConnectionError(`${address.key} ${finding}`, { code: 'Cypherwire.WrongProtocol', retryable: false })
}

export function isNoSharedVersion(error: unknown): boolean {
  return error instanceof ConnectionError && error.code === 'Cypherwire.UnsupportedProtocol'
}

function noSharedVersion(address: Address): ConnectionError {
  const range = `${supportedVersions.at(-1)?.version} to ${supportedVersions[0]?.version}`
  return new ConnectionError(`${address.key} speaks none of the Bolt versions that this driver does (${range})`, {
    code: 'Cypherwire.UnsupportedProtocol',
    retryable: false,
  })
}
