import { driverError } from '../errors.js'
import type { Loose, LooseMap } from '../loose.js'
import { getCaseTranslator } from './naming.js'

export type GenericConstructor<T extends {}> = new (...parameters: Loose[]) => T

/** How one field of an object is read from a result, and written to parameters. */
export interface Rule {
  optional?: boolean
  /** The field's name in the database. */
  from?: string
  convert?: (value: Loose, field: string) => Loose
  parameterConversion?: (value: Loose) => Loose
  /** Throws if the value, in its database form, is wrong. */
  validate?: (value: Loose, field: string) => void
}

/** How each field of a record is checked and converted when it is mapped to an object. */
export type Rules = Record<string, Rule>

interface Source {
  has(key: string): boolean
  get(key: string): unknown
}

const registered = new Map<unknown, Rules>()
let translate = (name: string): string => name

/** Settings for every mapping in the process. */
export const RecordObjectMapping = Object.freeze({
  getCaseTranslator,
  register<T extends {} = object>(type: GenericConstructor<T>, rules: Rules): void {
    registered.set(type, rules)
  },
  clearMappingRegistry(): void {
    registered.clear()
  },
  translateIdentifiers(translation: (name: string) => string): void {
    translate = translation
  },
})

export function rulesFor(target: GenericConstructor<object> | Rules, rules?: Rules): Rules | undefined {
  return typeof target === 'function' ? (rules ?? registered.get(target)) : target
}

export function databaseName(field: string, rule?: Rule): string {
  return rule?.from ?? translate(field)
}

/** Fills the fields that have a rule, and those that the constructor made. */
export function mapObject<T extends {}>(source: Source, target: GenericConstructor<T> | Rules, given?: Rules): T {
  if (target === undefined) throw new TypeError('as() needs a class or rules')
  const mapped: LooseMap = typeof target === 'function' ? new target() : {}
  const rules = rulesFor(target, given) ?? {}
  const typeName = typeof target === 'function' ? target.name : 'Object'
  for (const field of new Set([...Object.keys(rules), ...Object.keys(mapped)])) {
    const rule = rules[field]
    const key = databaseName(field, rule)
    if (rule?.optional && !source.has(key)) continue
    mapped[field] = readField(source.get(key), `${typeName}#${field}`, rule)
  }
  return mapped as T
}

export function readField(value: unknown, field: string, rule?: Rule): unknown {
  if (rule?.optional && isAbsent(value)) return value
  rule?.validate?.(value, field)
  return rule?.convert ? rule.convert(value, field) : value
}

export function writeField(value: unknown, rule?: Rule): unknown {
  return rule?.parameterConversion && !isAbsent(value) ? rule.parameterConversion(value) : value
}

/** With rules, given or registered for the object's class, only the fields that they name are sent. */
export function mapParameters(object: LooseMap, given?: Rules): LooseMap {
  const rules = given ?? registered.get(Object.getPrototypeOf(object)?.constructor)
  if (!rules) return object
  return Object.fromEntries(
    Object.entries(rules).map(([field, rule]) => {
      const value = writeField(object[field], rule)
      if (!isAbsent(value)) rule.validate?.(value, field)
      else if (!rule.optional) throw driverError(`The parameter '${field}' is missing, and its rule is not optional`)
      return [databaseName(field, rule), value]
    }),
  )
}

function isAbsent(value: unknown): boolean {
  return value === undefined || value === null
}
