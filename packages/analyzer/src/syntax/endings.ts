// The fewest tokens that finish a rule of the grammar, for text that stops halfway.
import { type TokenType, tables } from './grammar.js'
import { spellings } from './lexer.js'
import type { RuleTable } from './tables.js'

/** The tokens that are not always written alike, in the order in which they are preferred. */
const samples = new Map<string, string>([
  ['IDENTIFIER', 'x'],
  ['UNSIGNED_DECIMAL_INTEGER', '0'],
  ['STRING_LITERAL1', "''"],
  ['EOF', ''],
])

type Ending = readonly string[]

/** By rule: for each step, the shortest way on from it, and then the shortest text of the whole rule. */
let endings: Map<string, (Ending | undefined)[]> | undefined

/** The shortest words that finish a rule after one of its steps, or from its start if `step` is undefined. */
export function shortestEnding(rule: string, step: number | undefined): Ending | undefined {
  endings ??= findEndings()
  return endings.get(rule)?.at(step ?? -1)
}

function findEndings(): Map<string, (Ending | undefined)[]> {
  const rules = Object.entries(tables.parser)
  const found = new Map(rules.map(([name, { steps }]) => [name, new Array<Ending | undefined>(steps.length + 1)]))
  const through = (table: RuleTable, own: (Ending | undefined)[], index: number): Ending | undefined => {
    const step = table.steps[index]
    if (!step) return []
    const first = typeof step.match === 'string' ? found.get(step.match)?.at(-1) : wordOf(step.match)
    const rest = own[index]
    return first && rest && [...first, ...rest]
  }
  // Rules refer to each other in circles, so the lengths are lowered until none changes.
  for (let hasChanged = true; hasChanged; ) {
    hasChanged = false
    for (const [name, table] of rules.toReversed()) {
      const own = found.get(name) as (Ending | undefined)[]
      for (const [place, next] of [...table.steps.map((step) => step.next), table.first].entries()) {
        for (const index of next) {
          const ending = through(table, own, index)
          if (!ending || ending.length >= (own[place]?.length ?? Infinity)) continue
          own[place] = ending
          hasChanged = true
        }
      }
    }
  }
  return found
}

const words = new WeakMap<readonly string[], Ending | undefined>()

function wordOf(types: readonly string[]): Ending | undefined {
  if (!words.has(types)) {
    const sample = [...samples].find(([type]) => types.includes(type))?.[1]
    const word = sample ?? types.map((type) => spellings.get(type as TokenType)).find((text) => text !== undefined)
    words.set(types, word === undefined ? undefined : [word])
  }
  return words.get(types)
}
