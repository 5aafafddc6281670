import type { CypherType } from '@cypherwire/analyzer'
import { DateTime, Duration, LocalDate, Point, type Value } from 'cypherwire'
import type { Random } from './random.js'

// JavaScript has one type for numbers, so either kind can arrive where the other is asked for.
const samples: Partial<Record<CypherType['kind'], Value[]>> = {
  any: [null, 1n, 'a', 2.5, true],
  integer: [1n, 2n ** 60n, 1.5],
  float: [2.5, 2n],
  string: ['a', ''],
  boolean: [true, false],
  date: [new LocalDate(2020, 1, 2)],
  zonedDateTime: [new DateTime(0, 0, 0)],
  duration: [new Duration(0, 1, 0, 0)],
  point: [new Point(7203, 1, 2)],
  null: [null],
}

/** A value that a program could pass for a parameter of this type. */
export function valueOfType(type: CypherType, random: Random): Value {
  if (type.kind === 'union') return valueOfType(random.pick(type.members), random)
  if (type.kind === 'list') return random.times(0, 2, () => valueOfType(type.element, random))
  if (type.kind !== 'map') return random.pick(samples[type.kind] ?? [null])
  const present = type.fields.filter(({ optional }) => !optional || random.chance(0.5))
  const entries = present.map((field): [string, Value] => [field.name, valueOfType(field.type, random)])
  if (type.open && !type.fields.some(({ name }) => name === 'a')) entries.push(['a', random.pick(samples.any ?? [])])
  return Object.fromEntries(entries)
}
