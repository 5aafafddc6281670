// Types in the values of `cypherwire`.
import type { Analysis, CypherType, Fields, Parameter, ScalarKind } from '@cypherwire/analyzer'
import type { IntegerSetting } from '../files/settings.js'
import { hasOwnPath, membersOf, type NumberUses, rowOf, TypeWriter, type UsedNames } from './type-writer.js'
import { intersectionType, type Member, objectType, quoted, unionType } from './typescript.js'

/** `either` is for a project that may have drivers in both integer modes. */
export type Integers = IntegerSetting | 'either'

/** A `cypher` template with a name. */
export interface NamedQuery {
  readonly name: string
  /** One for each text that it can have. The row is the union of theirs. */
  readonly analyses: readonly Analysis[]
  /** For each `${…}` of the outer template: the parameters that its value must all fit, unless it is a fragment. */
  readonly values: readonly (readonly Parameter[] | 'fragment')[]
  /** The values that have a name in the source, also within fragments. */
  readonly inputs: readonly {
    readonly name: string
    readonly parameters: readonly Parameter[]
    /** Whether it is only in fragments that may be absent. */
    readonly optional: boolean
  }[]
}

const scalars: Record<ScalarKind, string> = {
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

const exported = [
  ...Object.values(scalars).filter((name) => /^[A-Z]/.test(name) && name !== 'Uint8Array'),
  ...['Cypher', 'Float', 'FloatList', 'Node', 'Path', 'Relationship', 'SentAs', 'Value', 'ValueMap', 'WithFloats'],
].sort()

/** Whether every number of the type is a float, and there can be one. */
function isFloat(type: CypherType): boolean {
  const kinds = membersOf(type).map(({ kind }) => kind)
  return kinds.includes('float') && !kinds.includes('integer')
}

const isFloatList = (type: CypherType): boolean => type.kind === 'list' && isFloat(type.element)

export class DriverTypes extends TypeWriter {
  readonly #integers: Integers
  /**
   * The keys from which some query stores a float. A marked type cannot be written as a literal, so rows have one only
   * where it lets them be sent back.
   */
  readonly #storedKeys = new Set<string>()
  readonly #storesFloatLists: boolean

  /** `parameters` are those of all the project's queries. */
  constructor(names: UsedNames, integers: Integers, parameters: readonly Parameter[]) {
    super(names)
    this.#integers = integers
    const storing = parameters.filter((parameter) => this.#storesFloats(parameter))
    for (const { name, floatWrites } of storing) {
      for (const { path } of floatWrites) this.#storedKeys.add(path.at(-1) ?? name)
    }
    const holdsFloatList = (type: CypherType): boolean =>
      isFloatList(type) ||
      (type.kind === 'list' && holdsFloatList(type.element)) ||
      (type.kind === 'map' && type.fields.some((field) => holdsFloatList(field.type))) ||
      (type.kind === 'union' && type.members.some(holdsFloatList))
    this.#storesFloatLists = storing.some(({ type }) => holdsFloatList(type))
  }

  get imports(): string[] {
    return exported.filter((name) => this.names.has(name))
  }

  entry({ columns = [], parameters = [] }: Analysis): Member[] {
    const storesFloats = parameters.some((parameter) => this.#storesFloats(parameter))
    return [
      ['parameters', this.parameters(parameters)],
      ...(storesFloats ? [['storesFloats', 'true'] as const] : []),
      ...this.#rows([columns]),
    ]
  }

  namedEntry({ analyses, values, inputs }: NamedQuery): Member[] {
    const fittingAll = (parameters: readonly Parameter[]): string => {
      const typed = parameters.filter(({ type }) => type.kind !== 'any')
      return intersectionType(typed.map((parameter) => this.parameter(parameter))) || this.#anyValue()
    }
    const written = values.map((value) => (value === 'fragment' ? this.names.add('Cypher') : fittingAll(value)))
    const named = inputs.map(
      ({ name, parameters, optional }): Member => [
        name,
        fittingAll(parameters) + (optional ? ' | undefined' : ''),
        optional,
      ],
    )
    const alternatives = analyses.map(({ columns }) => columns)
    const areKnown = alternatives.length > 0 && alternatives.every((columns) => columns !== undefined)
    return [
      ['values', `[${written.join(', ')}]`],
      ['parameters', named.length === 0 ? 'object' : objectType(named)],
      ...(areKnown ? this.#rows(alternatives) : []),
    ]
  }

  #anyValue(): string {
    this.names.add('Open')
    return this.names.add('NoFragment')
  }

  #rows(alternatives: readonly NonNullable<Analysis['columns']>[]): Member[] {
    const rowType = (lean: boolean): string =>
      unionType(
        alternatives.flatMap((columns) => (columns.length > 0 ? this.receivedFields(rowOf(columns), lean) : [])),
      )
    const [row, lean] = [rowType(false), rowType(true)]
    const orders = alternatives.map((columns) => `[${columns.map(({ name }) => quoted(name)).join(', ')}]`)
    return [['row', row], ...(lean === row ? [] : [['lean', lean] as const]), ['columns', unionType(orders)]]
  }

  /** Under `bigint` every number is sent as a float. */
  #storesFloats({ floatWrites }: Parameter): boolean {
    return floatWrites.length > 0 && this.#integers !== 'bigint'
  }

  protected anyMap(): string {
    return this.names.add('ValueMap')
  }

  protected receivedValue(type: CypherType, lean: boolean): string[] {
    switch (type.kind) {
      case 'integer':
        if (this.#integers === 'number' || this.#integers === 'bigint') return [this.#integers]
        return type.safe && this.#integers === 'auto' ? ['number'] : ['number', 'bigint']
      case 'node':
      case 'relationship': {
        const properties = this.receivedFields(type, lean)
        return [lean ? properties : `${this.names.add(type.kind === 'node' ? 'Node' : 'Relationship')}<${properties}>`]
      }
      case 'path':
        return [lean ? `${this.anyMap()}[]` : this.names.add('Path')]
      default:
        return [this.names.add(scalars[type.kind as ScalarKind] ?? 'Value')]
    }
  }

  protected override receivedList(element: CypherType, lean: boolean): string {
    if (!this.#storesFloatLists || !isFloat(element)) return super.receivedList(element, lean)
    const written = this.received(element, lean)
    return this.names.add(written === 'number' ? 'FloatList' : `FloatList<${written}>`)
  }

  protected override receivedFields(map: Fields, lean: boolean): string {
    const keys = map.fields.filter(({ name, type }) => this.#storedKeys.has(name) && isFloat(type))
    // The driver marks only what held a float, so a number that is put in place of nothing would be an integer.
    const mayBeUnmarked = keys.filter(({ type, optional }) => optional || type.kind !== 'float')
    const written = super.receivedFields(map, lean, mayBeUnmarked)
    if (keys.length === 0) return written
    return `${this.names.add('WithFloats')}<${written}, ${unionType(keys.map(({ name }) => quoted(name)))}>`
  }

  #demandsFloat({ storedAsFloat }: NumberUses): boolean {
    return hasOwnPath(storedAsFloat) && this.#integers !== 'bigint'
  }

  protected sentInteger(uses: NumberUses): string[] {
    if (hasOwnPath(uses.storedAsFloat)) return []
    return this.#integers === 'bigint' ? ['bigint'] : ['number', 'bigint']
  }

  protected sentScalar(kind: ScalarKind, uses: NumberUses): string[] {
    if (kind === 'float' && this.#demandsFloat(uses)) return [this.names.add('Float')]
    return [scalars[kind], ...(converted[kind] ?? [])].map((name) => this.names.add(name))
  }

  protected override sentList(element: string, type: CypherType, uses: NumberUses): string[] {
    const kinds = membersOf(type).map(({ kind }) => kind)
    const [list] = super.sentList(element, type, uses) as [string]
    return [
      list,
      ...(kinds.includes('float') && this.#demandsFloat(uses) ? [`${this.names.add('SentAs')}<${list}>`] : []),
      ...(kinds.includes('float') ? ['Float32Array', 'Float64Array'] : []),
      ...(kinds.includes('integer') && !hasOwnPath(uses.storedAsFloat) ? ['Int32Array', 'BigInt64Array'] : []),
    ]
  }

  protected override sentMap(written: string, map: Fields, uses: NumberUses): string[] {
    const [plain] = super.sentMap(written, map, uses) as [string]
    const holdsFloats = this.#integers !== 'bigint' && uses.storedAsFloat.some((path) => path.length === 1)
    if (!holdsFloats) return [plain]
    this.names.add('SentAs')
    return [`${this.names.add('OrMarked')}<${plain}>`]
  }
}
