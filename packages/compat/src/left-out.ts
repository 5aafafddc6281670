import { driverError } from './errors.js'
import type { Loose } from './loose.js'

const advice = {
  'client-side encryption': 'It is a preview feature of neo4j-driver',
  'mapping decorators': 'They are a preview feature of neo4j-driver. Use rule and RecordObjectMapping.register',
}

type Feature = keyof typeof advice

export function leftOut(feature: Feature, name: string): Error {
  return driverError(`${name} is not available: @cypherwire/compat leaves out ${feature}. ${advice[feature]}`)
}

/** Importing one and testing `instanceof` are harmless. Calling or constructing it throws. */
type Refusal = ((...parameters: Loose[]) => never) & (new (...parameters: Loose[]) => never)

function refusal(feature: Feature, name: string): Refusal {
  function refuse(): never {
    throw leftOut(feature, name)
  }
  return Object.defineProperty(refuse, 'name', { value: name }) as Refusal
}

/** Part of neo4j-driver's client-side encryption, which is not supported. */
export const EncryptionService = refusal('client-side encryption', 'EncryptionService')
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export const EnvelopeEncryptionProfile = refusal('client-side encryption', 'EnvelopeEncryptionProfile')
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export const LocalKeyEncapsulationService = refusal('client-side encryption', 'LocalKeyEncapsulationService')
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export const localKeyEncapsulationService = refusal('client-side encryption', 'localKeyEncapsulationService')

const decorated =
  'boolean string number bigInt integer node relationship path point duration localTime time date localDateTime ' +
  'dateTime list vector uuid object optional'

/** neo4j-driver's decorators for the mapping of records, which are not supported. Use `Rules`. */
export const mappingDecorators: Readonly<Record<string, Refusal>> = Object.fromEntries(
  [
    ...decorated.split(' ').map((type) => `${type}Property`),
    'mapPropertyFromName',
    'convertPropertyToType',
    'mappedClass',
  ].map((name) => [name, refusal('mapping decorators', `mappingDecorators.${name}`)]),
)

// Declarations that name these types still compile.
export type EncryptionService = Loose
export type EnvelopeEncryptionProfile = Loose
export type LocalKeyEncapsulationService = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type EncryptionProfile = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type EncapsulatedKey = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type EncapsulatedKeyRecord = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type EncapsulatedKeyRecordRepository = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type KeyEncapsulationService = Loose
/** Part of neo4j-driver's client-side encryption, which is not supported. */
export type SecretKey = Loose
