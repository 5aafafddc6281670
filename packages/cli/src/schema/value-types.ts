import { type CypherType, printType, unionOf } from '@cypherwire/analyzer'

/** Whether `declared` holds every value of `found`. */
export function holds(declared: CypherType, found: CypherType): boolean {
  return printType(unionOf([declared, found])) === printType(declared)
}

/** For people. Whether a property can be absent is said apart. */
export function typeName(type: CypherType): string {
  return printType(type).replaceAll(' NOT NULL', '')
}
