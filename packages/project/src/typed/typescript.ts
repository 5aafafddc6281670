// Cypher's types as TypeScript writes them.
import type { CypherType, Fields, ScalarKind } from '@cypherwire/analyzer'
import type { IntegerSetting } from '../files/settings.js'

/** `either` is for a project that may have drivers in both integer modes. */
export type Integers = IntegerSetting | 'either'

const received: Record<ScalarKind, string> = {
  boolean: 'boolean',
  string: 'string',
  float: 'number',
  bytes: 'Uint8Array',
  date: 'LocalDate',
  localTime: 'LocalTime',
  zonedTime: 'OffsetTime',
  localDateTime: 'LocalDateTime',
  zonedDateTime: 'DateTime',
  duration: 'Duration',
  point: 'Point',
  vector: 'Vector',
  uuid: 'Uuid',
}

/** What the driver also takes for a parameter of each kind. */
const converted: Partial<Record<ScalarKind, string[]>> = {
  float: ['Float'],
  date: ["TemporalObject<'PlainDate'>"],
  localTime: ["TemporalObject<'PlainTime'>"],
  localDateTime: ["TemporalObject<'PlainDateTime'>"],
  zonedDateTime: ['Date', "TemporalObject<'Instant' | 'ZonedDateTime'>"],
  duration: ["TemporalObject<'Duration'>"],
}

const helperTypes: Record<string, string> = {
  Defined: 'type Defined = NonNullable<unknown> | null',
  List: 'type List<Element> = readonly Element[] | ReadonlySet<Element>',
  Open: 'type Open<Known> = Known | (Known & Record<string, unknown>)',
  TemporalObject: `type TemporalObject<Name extends string> = { readonly [Symbol.toStringTag]: \`Temporal.\${Name}\` }`,
}

const driverTypes = new Set([
  ...Object.values(received).filter((name) => /^[A-Z]/.test(name) && name !== 'Uint8Array'),
  ...['Float', 'Node', 'Path', 'Relationship', 'Value', 'ValueMap'],
])

/** A string literal that stays on one line and shows every character. */
export function quoted(text: string): string {
  const unit = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
  return JSON.stringify(text).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, (hidden) => hidden.split('').map(unit).join(''))
}

export function objectType(members: readonly (readonly [name: string, type: string, optional?: boolean])[]): string {
  const written = members.map(
    ([name, type, optional]) =>
      `${/^[A-Za-z_$][\w$]*$/.test(name) ? name : quoted(name)}${optional ? '?' : ''}: ${type}`,
  )
  return members.length === 0 ? '{}' : `{ ${written.join('; ')} }`
}

const union = (members: readonly string[]): string => [...new Set(members)].join(' | ') || 'never'

/** Writes types, and remembers the names that they need. */
export class TypeWriter {
  readonly #integers: Integers
  readonly #used = new Set<string>()

  constructor(integers: Integers) {
    this.#integers = integers
  }

  get imports(): string[] {
    return [...driverTypes].filter((name) => this.#used.has(name)).sort()
  }

  get helpers(): string[] {
    return Object.entries(helperTypes).flatMap(([name, declaration]) => (this.#used.has(name) ? declaration : []))
  }

  column(type: CypherType, lean: boolean): string {
    return union(this.#received(type, lean))
  }

  /** Never wider than the analyzer's type, on which the column of a property that stores it relies. */
  parameter(type: CypherType): string {
    return union(this.#sent(type))
  }

  #use(type: string): string {
    this.#used.add(type.replace(/<.*/s, ''))
    return type
  }

  #received(type: CypherType, lean: boolean): string[] {
    switch (type.kind) {
      case 'any':
        return [this.#use('Value')]
      case 'null':
        return ['null']
      case 'integer':
        if (this.#integers === 'number' || this.#integers === 'bigint') return [this.#integers]
        return type.safe && this.#integers === 'auto' ? ['number'] : ['number', 'bigint']
      case 'list': {
        const element = this.column(type.element, lean)
        return [/ [|&] /.test(element) ? `(${element})[]` : `${element}[]`]
      }
      case 'map':
        return [this.#fields(type, lean)]
      case 'node':
      case 'relationship': {
        const properties = this.#fields(type, lean)
        return [lean ? properties : `${this.#use(type.kind === 'node' ? 'Node' : 'Relationship')}<${properties}>`]
      }
      case 'path':
        return [lean ? `${this.#use('ValueMap')}[]` : this.#use('Path')]
      case 'union':
        return type.members.flatMap((member) => this.#received(member, lean))
      default:
        return [this.#use(received[type.kind])]
    }
  }

  #fields({ fields, open }: Fields, lean: boolean): string {
    const known = objectType(fields.map(({ name, type, optional }) => [name, this.column(type, lean), optional]))
    if (!open) return known
    return fields.length === 0 ? this.#use('ValueMap') : `${known} & ${this.#use('ValueMap')}`
  }

  #sent(type: CypherType): string[] {
    switch (type.kind) {
      case 'any':
        return [this.#use('Defined')]
      case 'null':
        return ['null']
      case 'integer':
        return this.#integers === 'bigint' ? ['bigint'] : ['number', 'bigint']
      case 'list': {
        const elements = this.#sent(type.element)
        const typedArrays = [
          ...(elements.includes('Float') ? ['Float32Array', 'Float64Array'] : []),
          ...(elements.includes('bigint') ? ['Int32Array', 'BigInt64Array'] : []),
        ]
        return [`${this.#use('List')}<${this.parameter(type.element)}>`, ...typedArrays]
      }
      case 'map': {
        if (type.fields.length === 0) return [type.open ? 'object' : 'Record<string, never>']
        // The driver leaves out a key whose value is undefined.
        const fields = type.fields.map(
          ({ name, type, optional }) =>
            [name, this.parameter(type) + (optional ? ' | undefined' : ''), optional] as const,
        )
        return [type.open ? `${this.#use('Open')}<${objectType(fields)}>` : objectType(fields)]
      }
      case 'node':
      case 'relationship':
      case 'path':
        return []
      case 'union':
        return type.members.flatMap((member) => this.#sent(member))
      default:
        return [received[type.kind], ...(converted[type.kind] ?? [])].map((name) => this.#use(name))
    }
  }
}
