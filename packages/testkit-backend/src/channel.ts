import type { Socket } from 'node:net'
import { createInterface } from 'node:readline'
import { isInteger, isSafeNumber, parse, stringify } from 'lossless-json'

/** A request or a response, and also any typed object inside one. */
export interface Message<Data = object> {
  readonly name: string
  readonly data: Data
}

export function message<Data extends object>(name: string, data: Data): Message<Data> {
  return { name, data }
}

/** TestKit's wire: JSON between marker lines, with 64-bit integers as bare numbers. */
export class Channel {
  readonly #socket: Socket

  constructor(socket: Socket) {
    this.#socket = socket
    socket.on('error', () => socket.destroy())
  }

  async *requests(): AsyncGenerator<Message> {
    let json = ''
    for await (const line of createInterface({ input: this.#socket })) {
      if (line === '#request begin') json = ''
      else if (line === '#request end') yield parse(json, null, readNumber) as Message
      else json += line
    }
  }

  send(response: Message): void {
    // Python reads a missing field as a fault, and null as None.
    const json = stringify(response, (_, value) => value ?? null)
    if (this.#socket.writable) this.#socket.write(`#response begin\n${json}\n#response end\n`)
  }
}

function readNumber(text: string): number | bigint {
  return isInteger(text) && !isSafeNumber(text) ? BigInt(text) : Number(text)
}
