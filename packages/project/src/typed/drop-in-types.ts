// Types in the values of the drop-in package, which the types file imports as `neo4j`.
import type { Analysis, CypherType, ScalarKind } from '@cypherwire/analyzer'
import { hasOwnPath, type NumberUses, rowOf, TypeWriter, type UsedNames } from './type-writer.js'
import { type Member, unionType } from './typescript.js'

/** How a drop-in driver gives integers: by default, under `disableLosslessIntegers`, and under `useBigInt`. */
export type IntegerForm = 'Integer' | 'number' | 'bigint'

const anyVector = 'neo4j.Vector<Float32Array | Float64Array | Int8Array | Int16Array | Int32Array | BigInt64Array>'

const scalars = (integer: string): Record<ScalarKind, string> => ({
  boolean: 'boolean',
  string: 'string',
  float: 'number',
  bytes: 'Int8Array',
  date: `neo4j.Date<${integer}>`,
  localTime: `neo4j.LocalTime<${integer}>`,
  zonedTime: `neo4j.Time<${integer}>`,
  localDateTime: `neo4j.LocalDateTime<${integer}>`,
  zonedDateTime: `neo4j.DateTime<${integer}>`,
  duration: `neo4j.Duration<${integer}>`,
  point: `neo4j.Point<${integer}>`,
  vector: anyVector,
  uuid: 'neo4j.UUID',
})

const sentScalars = scalars('neo4j.Integer | number | bigint')

function mayHoldStoredInteger(type: CypherType): boolean {
  if (type.kind === 'list') return mayHoldStoredInteger(type.element)
  if (type.kind === 'union') return type.members.some(mayHoldStoredInteger)
  if ('fields' in type) return type.fields.some((field) => mayHoldStoredInteger(field.type))
  return type.kind === 'integer' && !type.safe
}

export class DropInTypes extends TypeWriter {
  readonly #integers: string[]
  readonly #scalars: Record<ScalarKind, string>
  #looksUpByNumber = false

  constructor(names: UsedNames, forms: readonly IntegerForm[]) {
    super(names)
    const known = forms.length > 0 ? forms.toSorted() : ['Integer']
    this.#integers = known.map((form) => (form === 'Integer' ? 'neo4j.Integer' : form))
    this.#scalars = scalars(unionType(this.#integers))
  }

  entry({ columns = [], parameters = [], access }: Analysis): Member[] {
    // A number is sent as a float. It finds the integer that it equals, but an index may then return it in its place.
    this.#looksUpByNumber = this.#integers.includes('number') || !columns.some(({ type }) => mayHoldStoredInteger(type))
    return [
      ['parameters', this.parameters(parameters)],
      ['row', this.receivedFields(rowOf(columns), false)],
      ...(access === 'write' ? [['writes', 'true'] as const] : []),
    ]
  }

  /** Programs of neo4j-driver use what has no type unchecked. */
  protected anyMap(): string {
    return 'Record<string, any>'
  }

  protected receivedValue(type: CypherType): string[] {
    const integer = unionType(this.#integers)
    switch (type.kind) {
      case 'integer':
        return this.#integers
      case 'node':
        return [`neo4j.Node<${integer}, ${this.receivedFields(type, false)}>`]
      case 'relationship':
        return [`neo4j.Relationship<${integer}, ${this.receivedFields(type, false)}>`]
      case 'path':
        return [`neo4j.Path<${integer}>`]
      default:
        return [this.#scalars[type.kind as ScalarKind] ?? 'any']
    }
  }

  protected sentInteger({ storedAsFloat, onlyLookedUp }: NumberUses): string[] {
    if (hasOwnPath(storedAsFloat)) return []
    return ['neo4j.Integer', 'bigint', ...(this.#looksUpByNumber && hasOwnPath(onlyLookedUp) ? ['number'] : [])]
  }

  protected sentScalar(kind: ScalarKind): string[] {
    return [sentScalars[kind], ...(kind === 'zonedDateTime' ? ['Date'] : [])]
  }

  protected override sentList(element: string, type: CypherType, uses: NumberUses): string[] {
    const floatArrays = element.split(' | ').includes('number') ? ['Float32Array', 'Float64Array'] : []
    return [...super.sentList(element, type, uses), ...floatArrays]
  }
}
