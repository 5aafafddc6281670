import { toInteger } from './integer.js'
import { setOwn } from './set-own.js'

export type Json = null | boolean | number | string | Json[] | JsonObject

export interface JsonObject {
  [key: string]: Json
}

/** For `toJSON`: turns into text whatever `JSON.stringify` would refuse or spoil. */
export function toJson(value: unknown): Json {
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value)
  if (typeof value === 'bigint') {
    const integer = toInteger(value)
    return typeof integer === 'number' ? integer : String(integer)
  }
  if (typeof value !== 'object' || value === null) return value as Json
  if (Array.isArray(value)) return value.map(toJson)
  if (typedArrayName(value) === 'Uint8Array') return toBase64(value as Uint8Array)
  return hasToJson(value) ? (value.toJSON() as Json) : fieldsToJson(value)
}

export function fieldsToJson(value: object): JsonObject {
  const json: JsonObject = {}
  for (const [key, field] of Object.entries(value)) setOwn(json, key, toJson(field))
  return json
}

export function hasToJson(value: object): value is { toJSON(): unknown } {
  return typeof (value as { toJSON?: unknown }).toJSON === 'function'
}

/** Such as `Float32Array`. Unlike `instanceof`, it holds for an array from another realm. */
export function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as Uint8Array)[Symbol.toStringTag] : undefined
}

/** Encodes bytes as base64, in any runtime. */
export function toBase64(bytes: Uint8Array): string {
  // A call takes only so many arguments.
  const step = 8192
  let binary = ''
  for (let at = 0; at < bytes.length; at += step) binary += String.fromCharCode(...bytes.subarray(at, at + step))
  return btoa(binary)
}
