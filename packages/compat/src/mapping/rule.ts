import { driverError } from '../errors.js'
import type { Loose, LooseMap } from '../loose.js'
import { wrongType } from '../values/checks.js'
import { Duration, isDuration } from '../values/duration.js'
import { isNode, isPath, isRelationship } from '../values/graph.js'
import { Integer, int, isInt } from '../values/integer.js'
import { isPoint } from '../values/point.js'
import type { StandardDate } from '../values/standard-date.js'
import {
  Date as CypherDate,
  DateTime,
  isDate,
  isDateTime,
  isLocalDateTime,
  isLocalTime,
  isTime,
  LocalDateTime,
  LocalTime,
  Time,
} from '../values/temporal.js'
import { isUUID, uuid } from '../values/uuid.js'
import { isVector, type VectorType, vector } from '../values/vector.js'
import {
  databaseName,
  type GenericConstructor,
  mapParameters,
  type Rule,
  type Rules,
  readField,
  rulesFor,
  writeField,
} from './mapping.js'

type Guard = (value: Loose) => boolean
type TextRule = Rule & { stringify?: boolean }
type DateRule = TextRule & { jsNativeDate?: boolean }
type NumberRule = Rule & { acceptNumber?: boolean }
type VectorRule = Rule & { asTypedList?: boolean; dimension?: number; type?: VectorType }

/** The program's own `validate`, `convert` and `parameterConversion` win over the built-in ones. */
function ruleOf(expected: string, accepts: Guard, own: Rule | undefined, conversions?: Rule): Rule {
  const validate = (value: unknown, field: string): void => {
    if (!accepts(value)) throw wrongType(field, expected, value)
  }
  return { validate, ...conversions, ...own }
}

function textRule(expected: string, accepts: Guard, parse: (text: string) => unknown, own?: TextRule): Rule {
  const conversions = { convert: (value: object) => value.toString(), parameterConversion: parse }
  return ruleOf(expected, accepts, own, own?.stringify ? conversions : undefined)
}

function dateRule(
  expected: string,
  accepts: Guard,
  parse: (text: string) => unknown,
  fromStandardDate: (date: StandardDate) => unknown,
  own?: DateRule,
): Rule {
  if (!own?.jsNativeDate) return textRule(expected, accepts, parse, own)
  if (own.stringify) throw driverError('A rule takes stringify or jsNativeDate, not both')
  const conversions: Rule = { convert: (value) => value.toStandardDate(), parameterConversion: fromStandardDate }
  return ruleOf(expected, accepts, own, conversions)
}

function isWhole(value: unknown, acceptNumber: boolean | undefined): boolean {
  return isInt(value) || typeof value === 'bigint' || (acceptNumber === true && typeof value === 'number')
}

function objectRule(target: GenericConstructor<object> | Rules, given?: Rules): Rule {
  const rules = rulesFor(target, given) ?? {}
  const convert = (map: LooseMap, field: string): LooseMap => {
    const mapped: LooseMap = typeof target === 'function' ? new target() : {}
    for (const [name, rule] of Object.entries(rules)) {
      const key = databaseName(name, rule)
      if (Object.hasOwn(map, key)) mapped[name] = readField(map[key], `${field}[${name}]`, rule)
      else if (!rule.optional) throw driverError(`${field} has no key '${key}', and its rule is not optional`)
    }
    return mapped
  }
  const conversions: Rule = { convert, parameterConversion: (object) => mapParameters(object, rules) }
  return ruleOf('a map', (value) => typeof value === 'object' && value !== null, undefined, conversions)
}

/** The rules for `as`, `hydrated` and parameters: one for each Cypher type. */
export const rule = Object.freeze({
  asBoolean: (own?: Rule): Rule => ruleOf('a boolean', (value) => typeof value === 'boolean', own),
  asString: (own?: Rule): Rule => ruleOf('a string', (value) => typeof value === 'string', own),
  asNumber: (own?: Rule & { isInteger?: boolean }): Rule =>
    own?.isInteger
      ? ruleOf('a whole number', (value) => isWhole(value, Number.isInteger(value)), own, {
          convert: (value) => Integer.toNumber(value),
          parameterConversion: (value) => int(value),
        })
      : ruleOf('a float (for an integer, set isInteger)', (value) => typeof value === 'number', own),
  asBigInt: (own?: NumberRule): Rule =>
    ruleOf('an integer', (value) => isWhole(value, own?.acceptNumber), own, {
      convert: (value) => (isInt(value) ? value.toBigInt() : BigInt(value)),
    }),
  asInteger: (own?: NumberRule): Rule =>
    ruleOf('an integer', (value) => isWhole(value, own?.acceptNumber), own, { convert: (value) => int(value) }),
  asNode: (own?: Rule): Rule => ruleOf('a Node', isNode, own),
  asRelationship: (own?: Rule): Rule => ruleOf('a Relationship', isRelationship, own),
  asPath: (own?: Rule): Rule => ruleOf('a Path', isPath, own),
  asPoint: (own?: Rule): Rule => ruleOf('a Point', isPoint, own),
  asDuration: (own?: TextRule): Rule => textRule('a Duration', isDuration, Duration.fromString, own),
  asLocalTime: (own?: TextRule): Rule => textRule('a LocalTime', isLocalTime, LocalTime.fromString, own),
  asTime: (own?: TextRule): Rule => textRule('a Time', isTime, Time.fromString, own),
  asDate: (own?: DateRule): Rule =>
    dateRule('a Date', isDate, CypherDate.fromString, CypherDate.fromStandardDateUTC, own),
  asLocalDateTime: (own?: DateRule): Rule =>
    dateRule('a LocalDateTime', isLocalDateTime, LocalDateTime.fromString, LocalDateTime.fromStandardDate, own),
  asDateTime: (own?: DateRule): Rule =>
    dateRule('a DateTime', isDateTime, DateTime.fromString, DateTime.fromStandardDate, own),
  asUUID: (own?: TextRule): Rule => textRule('a UUID', isUUID, uuid, own),
  asList: (own?: Rule & { apply?: Rule }): Rule =>
    ruleOf('a list', Array.isArray, own, {
      convert: (list: unknown[], field) => list.map((item, index) => readField(item, `${field}[${index}]`, own?.apply)),
      parameterConversion: (list) => (Array.isArray(list) ? list.map((item) => writeField(item, own?.apply)) : list),
    }),
  asVector: (own?: VectorRule): Rule =>
    ruleOf(
      `a Vector of ${own?.dimension ?? 'any'} ${own?.type ?? 'numeric'} values`,
      (value) =>
        isVector(value) &&
        (own?.type === undefined || own.type === value.getType()) &&
        (own?.dimension === undefined || own.dimension === value.asTypedArray().length),
      own,
      own?.asTypedList ? { convert: (value) => value.asTypedArray(), parameterConversion: vector } : undefined,
    ),
  asObject: objectRule,
})
