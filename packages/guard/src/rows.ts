import type { Result } from 'cypherwire'
import type { Answer, Json } from './api.js'
import type { Policy } from './checks/index.js'
import { figure } from './problems.js'
import { type Caps, Converter } from './values.js'

type Row = Record<string, Json>

/** Reads rows up to the limits. Leaving the loop there cancels the statement. */
export async function readRows(result: Result, { view, limits }: Policy, readsNames: boolean): Promise<Answer> {
  const { maxRows, maxBytes } = limits
  const convert = (row: object, caps: Caps) => {
    const converter = new Converter(view, caps, readsNames)
    const json = converter.convert(row) as Row | undefined
    return { json, cuts: converter.cuts, bytes: new TextEncoder().encode(JSON.stringify(json)).length + 1 }
  }
  /** A first row that is too large by itself is cut down, since no rows at all would tell nothing. */
  const fit = (row: object, room: number, mayShrink: boolean) => {
    let caps: Caps = { ...limits, maxListLength: maxBytes }
    let converted = convert(row, caps)
    while (mayShrink && converted.bytes > room && caps.maxListLength > 1) {
      const maxListLength = Math.floor(caps.maxListLength / 2)
      caps = {
        ...caps,
        maxListLength,
        maxTextLength: Math.min(caps.maxTextLength, Math.max(maxListLength, shortestText)),
      }
      converted = convert(row, caps)
    }
    return converted
  }

  const rows: Row[] = []
  const cuts = new Set<string>()
  let room = maxBytes - 1
  for await (const row of result) {
    const converted = fit(row, room, rows.length === 0)
    if (converted.json === undefined) continue
    if (rows.length === maxRows || converted.bytes > room) {
      const limit = rows.length === maxRows ? '' : `, which fit in ${figure(maxBytes)} bytes`
      cuts.add(
        `There are more rows than these ${figure(rows.length)}${limit}. Filter, aggregate, or page with ORDER BY and SKIP.`,
      )
      break
    }
    rows.push(converted.json)
    room -= converted.bytes
    for (const cut of converted.cuts) cuts.add(cut)
  }
  return { ok: true, columns: await result.columns(), rows, truncated: cuts.size > 0 && [...cuts].sort() }
}

/** Names and titles stay whole while lists are cut. */
const shortestText = 200
