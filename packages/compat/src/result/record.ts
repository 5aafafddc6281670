import { type Peek, rowBuilder, type TooManyArguments } from '@cypherwire/core/internal'
import { driverError } from '../errors.js'
import type { Loose } from '../loose.js'
import { type GenericConstructor, mapObject, type Rules } from '../mapping/mapping.js'
import { mark } from '../marker.js'
import type { IfTyped } from '../queries.js'

/** The columns of a record, with their types. */
export type RecordShape<Key extends PropertyKey = PropertyKey, Value = Loose> = { [K in Key]: Value }

type Visitor<Returned, Entries extends RecordShape, Key extends keyof Entries> = (
  value: Entries[Key],
  key: Key,
  record: Record<Entries>,
) => Returned

/** A record of a result. With its keys in its type, the result of a typed query would not pass as a plain `Result`. */
export type RecordOf<Entries extends RecordShape> = Record<Entries, IfTyped<Loose, keyof Entries>>

/** Each key's position. The records of one result share it. */
export function positionsOf(keys: readonly PropertyKey[]): RecordShape<PropertyKey, number> {
  const positions = Object.create(null)
  for (const [position, key] of keys.entries()) positions[key] = position
  return positions
}

type Builder = (fields: Loose[]) => RecordShape

let latest: { keys: readonly PropertyKey[]; length: number; build: Builder } | undefined

/** The records of a result share their keys, so the builder is looked up once. A program may add a key to them. */
function builderFor(keys: readonly PropertyKey[]): Builder {
  if (latest?.keys !== keys || latest.length !== keys.length) {
    const build: Builder = keys.every((key) => typeof key === 'string')
      ? rowBuilder([...keys])
      : (fields) => Object.fromEntries(keys.map((key, position) => [key, fields[position]]))
    latest = { keys, length: keys.length, build }
  }
  return latest.build
}

/** One row. Programs read `_fields` from its JSON, so the private fields keep neo4j-driver's names. */
export class Record<
  Entries extends RecordShape = RecordShape,
  Key extends keyof Entries = keyof Entries,
  FieldLookup extends RecordShape<keyof Entries, number> = RecordShape<keyof Entries, number>,
> {
  declare keys: Key[]
  declare length: number
  declare private readonly _fields: Loose[]
  declare private readonly _fieldLookup: RecordShape<PropertyKey, number>

  constructor(keys: Key[], fields: Loose[], fieldLookup?: FieldLookup) {
    this.keys = keys
    this.length = keys.length
    this._fields = fields
    this._fieldLookup = fieldLookup ?? positionsOf(keys)
  }

  /** By name, or by position from 0. */
  get<K extends keyof Entries = keyof Entries>(key: K): Entries[K]
  // It stands aside for a name, so that the compiler's error for a wrong one lists the columns.
  get<Name = number>(
    position: IfTyped<number | Peek<Name>, number>,
    ...none: IfTyped<[Name] extends [string] ? TooManyArguments : [], []>
  ): Loose
  get(key: PropertyKey): Loose {
    const position = typeof key === 'number' ? key : this._fieldLookup[key]
    if (position !== undefined && position in this._fields) return this._fields[position]
    const wanted = typeof key === 'number' ? `index ${key}` : `key '${String(key)}'`
    throw driverError(`This record has no field with ${wanted}. Its keys are: ${this.keys.map(String).join(', ')}`)
  }

  has(key: Key | string | number): boolean {
    return typeof key === 'number' ? key >= 0 && key < this._fields.length : this._fieldLookup[key] !== undefined
  }

  toObject(): Entries {
    return builderFor(this.keys)(this._fields) as Entries
  }

  /** The row as an object of the program's own, checked and converted by rules. */
  as<T extends {} = object>(rules: Rules): T
  as<T extends {} = object>(type: GenericConstructor<T>, rules?: Rules): T
  as<T extends {}>(target: GenericConstructor<T> | Rules, rules?: Rules): T {
    return mapObject(this, target, rules)
  }

  forEach(visitor: Visitor<void, Entries, Key>): void {
    this.map(visitor)
  }

  map<Value>(visitor: Visitor<Value, Entries, Key>): Value[] {
    return this.keys.map((key, position) => visitor(this._fields[position], key, this))
  }

  entries(): IterableIterator<[string, Loose]> {
    return this.map((value, key): [string, Loose] => [key as string, value]).values()
  }

  values(): IterableIterator<Loose> {
    return this._fields.values()
  }

  [Symbol.iterator](): IterableIterator<Loose> {
    return this.values()
  }
}

mark(Record, 'Record')
