import type { Value, ValueMap } from '@cypherwire/core'

// Servers leave out fields and differ in their types, so a field of the wrong type reads as absent.

export function asText(value: Value | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined
}

export function asNumber(value: Value | undefined): number | undefined {
  return typeof value === 'number' || typeof value === 'bigint' ? Number(value) : undefined
}

export function asMap(value: Value | undefined): ValueMap | undefined {
  return isMap(value) ? value : undefined
}

export function asMaps(value: Value | undefined): ValueMap[] {
  return Array.isArray(value) ? value.filter(isMap) : []
}

export function asTexts(value: Value | undefined): string[] {
  return Array.isArray(value) ? value.filter((item) => typeof item === 'string') : []
}

function isMap(value: Value | undefined): value is ValueMap {
  return typeof value === 'object' && value !== null && Object.getPrototypeOf(value) === Object.prototype
}
