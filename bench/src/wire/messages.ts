import { MessageWriter, type Packable } from '@cypherwire/bolt/packstream'
import { database } from '../clients/client.js'
import type { Statement } from '../workloads.js'

export const HELLO = 0x01
export const GOODBYE = 0x02
export const RUN = 0x10
export const PULL = 0x3f
export const LOGON = 0x6a
export const SUCCESS = 0x70
export const RECORD = 0x71

/** Bolt 5.4, which every server from Neo4j 5.13 on speaks. Values have the same bytes in all later versions. */
export const version = [0, 0, 4, 5]

export function encode(...messages: [tag: number, ...fields: Packable[]][]): Uint8Array {
  const writer = new MessageWriter()
  for (const [tag, ...fields] of messages) writer.write(tag, fields)
  return writer.take()
}

export function encodeQuery({ text, parameters }: Statement): Uint8Array {
  return encode([RUN, text, parameters as Packable, { db: database }], [PULL, { n: -1 }])
}
