// Cypher's types as TypeScript writes them. A subclass supplies the values of one driver.
import type { Analysis, CypherType, Field, Fields, Parameter, ScalarKind } from '@cypherwire/analyzer'
import { arrayType, type Member, objectType, unionType } from './typescript.js'

/** The keys that lead to parts of a value, passing through lists. An empty path is the value itself. */
export type Paths = readonly (readonly string[])[]

/** What a query does with the numbers within a parameter. */
export interface NumberUses {
  readonly storedAsFloat: Paths
  readonly onlyLookedUp: Paths
}

export const hasOwnPath = (paths: Paths): boolean => paths.some((path) => path.length === 0)

const below = (paths: Paths, key: string): Paths =>
  paths.filter(([first]) => first === key).map((path) => path.slice(1))

export const membersOf = (type: CypherType): readonly CypherType[] => (type.kind === 'union' ? type.members : [type])

const helperTypes: Record<string, string> = {
  Defined: 'type Defined = NonNullable<unknown> | null',
  List: 'type List<Element> = readonly Element[] | ReadonlySet<Element>',
  NoFragment:
    'type NoFragment = string | number | bigint | boolean | null | Open<object & ({ text?: never } | { pieces?: never })>',
  Open: 'type Open<Known> = Known | (Known & Record<string, unknown>)',
  OrMarked: 'type OrMarked<Fields> = Fields | SentAs<Fields>',
  TemporalObject: `type TemporalObject<Name extends string> = { readonly [Symbol.toStringTag]: \`Temporal.\${Name}\` }`,
}

/** The names that a types file uses, and so must import or declare. */
export class UsedNames {
  readonly #names = new Set<string>()

  /** Gives the type back. */
  add(type: string): string {
    this.#names.add(type.replace(/<.*/s, ''))
    return type
  }

  has(name: string): boolean {
    return this.#names.has(name)
  }

  get helpers(): string[] {
    return Object.entries(helperTypes).flatMap(([name, declaration]) => (this.has(name) ? declaration : []))
  }
}

export abstract class TypeWriter {
  protected readonly names: UsedNames

  constructor(names: UsedNames) {
    this.names = names
  }

  /** The members of a query's entry, if it has no error and its columns are known. */
  abstract entry(analysis: Analysis): Member[]

  /** A value that a query returns, other than a list, a map or a union. */
  protected abstract receivedValue(type: CypherType, lean: boolean): string[]

  /** The type of a map with any keys. */
  protected abstract anyMap(): string

  protected abstract sentInteger(uses: NumberUses): string[]

  protected abstract sentScalar(kind: ScalarKind, uses: NumberUses): string[]

  protected received(type: CypherType, lean: boolean): string {
    return unionType(
      membersOf(type).flatMap((member) => {
        if (member.kind === 'list') return this.receivedList(member.element, lean)
        if (member.kind === 'map') return this.receivedFields(member, lean)
        return member.kind === 'null' ? 'null' : this.receivedValue(member, lean)
      }),
    )
  }

  protected receivedList(element: CypherType, lean: boolean): string {
    return arrayType(this.received(element, lean))
  }

  protected receivedFields({ fields, open }: Fields, lean: boolean, readOnly: readonly Field[] = []): string {
    const known = objectType(
      fields.map((field) => [field.name, this.received(field.type, lean), field.optional, readOnly.includes(field)]),
    )
    if (!open) return known
    return fields.length === 0 ? this.anyMap() : `${known} & ${this.anyMap()}`
  }

  /** Never wider than the analyzer's type, on which the column of a property that stores it relies. */
  protected parameter({ type, floatWrites, integerLookups }: Parameter): string {
    return this.#sent(type, { storedAsFloat: floatWrites.map(({ path }) => path), onlyLookedUp: integerLookups })
  }

  protected parameters(parameters: readonly Parameter[]): string {
    return parameters.length === 0 ? 'object' : objectType(parameters.map((one) => [one.name, this.parameter(one)]))
  }

  /** `element` is written already. */
  protected sentList(element: string, _type: CypherType, _uses: NumberUses): string[] {
    return [`${this.names.add('List')}<${element}>`]
  }

  /** `written` has the map's keys. */
  protected sentMap(written: string, { open }: Fields, _uses: NumberUses): string[] {
    return [open ? `${this.names.add('Open')}<${written}>` : written]
  }

  #sent(type: CypherType, uses: NumberUses): string {
    return unionType(membersOf(type).flatMap((member) => this.#sentMember(member, uses)))
  }

  #sentMember(type: CypherType, uses: NumberUses): string[] {
    switch (type.kind) {
      case 'any':
        return [this.names.add('Defined')]
      case 'null':
        return ['null']
      case 'integer':
        return this.sentInteger(uses)
      case 'list':
        return this.sentList(this.#sent(type.element, uses), type.element, uses)
      case 'map':
        if (type.fields.length === 0) return [type.open ? 'object' : 'Record<string, never>']
        return this.sentMap(objectType(type.fields.map((field) => this.#sentField(field, uses))), type, uses)
      case 'node':
      case 'relationship':
      case 'path':
      case 'union':
        return []
      default:
        return this.sentScalar(type.kind, uses)
    }
  }

  /** The driver leaves out a key whose value is undefined. */
  #sentField({ name, type, optional }: Field, uses: NumberUses): Member {
    const within = { storedAsFloat: below(uses.storedAsFloat, name), onlyLookedUp: below(uses.onlyLookedUp, name) }
    return [name, this.#sent(type, within) + (optional ? ' | undefined' : ''), optional]
  }
}

/** A query's columns as the keys of one map. */
export function rowOf(columns: NonNullable<Analysis['columns']>): Fields {
  return { fields: columns.map((column) => ({ ...column, optional: false })), open: false }
}
