import type { Value } from '@cypherwire/core'
import { Violation } from './failure.js'
import { type BoltVersion, isAtLeast } from './handshake.js'

type FieldKind = 'map' | 'list' | 'string' | 'number' | 'null'

const requests = {
  HELLO: { tag: 0x01, since: '3.0', fields: ['map'] },
  GOODBYE: { tag: 0x02, since: '3.0', fields: [] },
  RESET: { tag: 0x0f, since: '3.0', fields: [] },
  RUN: { tag: 0x10, since: '3.0', fields: ['string', 'map', 'map'] },
  BEGIN: { tag: 0x11, since: '3.0', fields: ['map'] },
  COMMIT: { tag: 0x12, since: '3.0', fields: [] },
  ROLLBACK: { tag: 0x13, since: '3.0', fields: [] },
  DISCARD: { tag: 0x2f, since: '3.0', fields: ['map'] },
  PULL: { tag: 0x3f, since: '3.0', fields: ['map'] },
  TELEMETRY: { tag: 0x54, since: '5.4', fields: ['number'] },
  ROUTE: { tag: 0x66, since: '4.3', fields: ['map', 'list', 'map'] },
  LOGON: { tag: 0x6a, since: '5.1', fields: ['map'] },
  LOGOFF: { tag: 0x6b, since: '5.1', fields: [] },
} as const

export const replyTags = { SUCCESS: 0x70, RECORD: 0x71, IGNORED: 0x7e, FAILURE: 0x7f } as const

/** A request from a client. Bolt 3's PULL_ALL and DISCARD_ALL are a `PULL` and a `DISCARD` without fields. */
export interface BoltMessage {
  readonly name: keyof typeof requests
  readonly fields: readonly Value[]
  readonly connectionId: number
}

const names = new Map<number, BoltMessage['name']>(
  Object.entries(requests).map(([name, { tag }]) => [tag, name as BoltMessage['name']]),
)

/** Throws a `Violation` unless the version has such a request, with such fields. */
export function requestName(tag: number, fields: readonly Value[], version: BoltVersion): BoltMessage['name'] {
  const name = names.get(tag)
  if (!name || !isAtLeast(version, requests[name].since)) {
    throw new Violation(`Bolt ${version} has no request ${name ?? `with the tag 0x${tag.toString(16)}`}`)
  }
  const expected = fieldsOf(name, version, fields)
  const given = fields.map(kindOf).join(', ')
  if (given !== expected.join(', ')) throw new Violation(`${name} takes (${expected.join(', ')}), but got (${given})`)
  return name
}

function fieldsOf(name: BoltMessage['name'], version: BoltVersion, given: readonly Value[]): readonly FieldKind[] {
  if (version === '3.0' && (name === 'PULL' || name === 'DISCARD')) return []
  if (version === '4.3' && name === 'ROUTE') return ['map', 'list', given[2] === null ? 'null' : 'string']
  return requests[name].fields
}

function kindOf(value: Value): string {
  if (value === null) return 'null'
  if (typeof value !== 'object') return typeof value
  if (Array.isArray(value)) return 'list'
  return Object.getPrototypeOf(value) === Object.prototype ? 'map' : 'another type'
}
