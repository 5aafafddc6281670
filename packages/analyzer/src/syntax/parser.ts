// Runs the grammar's tables. Of all ways to read a text it takes the one that prefers earlier alternatives and longer
// loops, as ANTLR does. Each rule is matched once at each position, which keeps backtracking cheap.
import { LimitExceeded, maxDepth } from '../limits.js'
import { type RuleName, type TokenType, tables } from './grammar.js'
import { tokenize } from './lexer.js'
import { describeFailure, type ParseFailure } from './syntax-error.js'
import type { RuleTable } from './tables.js'
import type { Syntax, Token, Tree } from './tree.js'

interface Rule {
  readonly id: number
  readonly name: RuleName
  readonly start: State
  /** Whether the tree leaves it out where it has one subtree and nothing else. */
  readonly transparent: boolean
}

/** A place in a rule, reached by matching `rule` or one of `tokens`. */
interface State {
  readonly id: number
  rule?: Rule
  tokens?: ReadonlySet<string>
  /** In order of preference. Null ends the rule. */
  next: (State | null)[]
  /** The part of `next` that can apply before a token. */
  readonly viable: Map<TokenType, (State | null)[]>
}

/** What a rule has matched so far, last part first. Its alternatives share their beginnings. */
interface Parts {
  readonly part: Match | Token
  readonly before: Parts | undefined
}

interface Match {
  readonly rule: Rule
  /** The index of the token after it. */
  readonly stop: number
  readonly parts: Parts | undefined
}

const transparentRules = /^(expression\d+|labelExpression\d|literal|clause|regularQuery|anonymousPattern)$/
const rules = new Map<string, Rule>()
let stateCount = 0

function ruleNamed(name: string): Rule {
  const known = rules.get(name)
  if (known) return known
  const newState = (): State => ({ id: stateCount++, next: [], viable: new Map() })
  const rule = { id: rules.size, name: name as RuleName, start: newState(), transparent: transparentRules.test(name) }
  rules.set(name, rule)
  const { first, steps } = tables.parser[name] as RuleTable
  const states = steps.map(newState)
  rule.start.next = first.map((index) => states[index] ?? null)
  for (const [index, { match, next }] of steps.entries()) {
    const state = states[index] as State
    state.next = next.map((target) => states[target] ?? null)
    if (typeof match === 'string') state.rule = ruleNamed(match)
    else state.tokens = new Set(match)
  }
  return rule
}

function viableAt(state: State, token: TokenType): (State | null)[] {
  let viable = state.viable.get(token)
  if (!viable) {
    viable = state.next.filter(
      (next) => !next || (next.rule ? viableAt(next.rule.start, token).length > 0 : next.tokens?.has(token)),
    )
    state.viable.set(token, viable)
  }
  return viable
}

class Parser {
  readonly #tokens: Token[]
  readonly #matches = new Map<number, Match[]>()
  readonly #depths = new Uint8Array(rules.size)
  #stepsLeft: number
  /** The index of the first token that no reading has got past, and the states that stood before it. */
  furthest = 0
  stuck: State[] = []

  constructor(tokens: Token[]) {
    this.#tokens = tokens
    // Real queries take under 40 steps a token.
    this.#stepsLeft = 200_000 + 100 * tokens.length
  }

  /** The preferred match for each place where the rule can end, in order of preference. */
  match(rule: Rule, start: number): Match[] {
    const key = start * rules.size + rule.id
    const known = this.#matches.get(key)
    if (known) return known
    const depth = this.#depths[rule.id] as number
    if (depth > maxDepth) throw new LimitExceeded(`The text is nested more than ${maxDepth} levels deep.`)
    this.#depths[rule.id] = depth + 1

    const matches: Match[] = []
    const pending: { state: State | null; index: number; parts: Parts | undefined }[] = []
    pending.push({ state: rule.start, index: start, parts: undefined })
    // Until a rule has had two ways to go on, it cannot come to the same place twice.
    let visited: Set<number> | undefined
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { state, index, parts } = step
      if (this.#stepsLeft-- === 0) throw new LimitExceeded('The text can be read in too many ways.')
      if (pending.length > 0) visited ??= new Set()
      const place = index * (stateCount + 1) + (state?.id ?? stateCount)
      if (visited?.has(place)) continue
      visited?.add(place)
      if (!state) {
        matches.push({ rule, stop: index, parts })
        continue
      }
      if (index > this.furthest) {
        this.furthest = index
        this.stuck = []
      }
      if (index === this.furthest) this.stuck.push(state)
      const token = this.#tokens[index]
      const viable = token ? viableAt(state, token.type) : state.next
      for (let choice = viable.length - 1; choice >= 0; choice--) {
        const next = viable[choice] as State | null
        if (!next) pending.push({ state: null, index, parts })
        else if (!next.rule)
          pending.push({ state: next, index: index + 1, parts: { part: token as Token, before: parts } })
        else {
          const inner = this.match(next.rule, index)
          for (let option = inner.length - 1; option >= 0; option--) {
            const part = inner[option] as Match
            pending.push({ state: next, index: part.stop, parts: { part, before: parts } })
          }
        }
      }
    }
    this.#depths[rule.id] = depth
    this.#matches.set(key, matches)
    return matches
  }

  treeOf({ rule, stop, parts }: Match): Tree {
    if (rule.transparent && parts && !parts.before && 'rule' in parts.part) return this.treeOf(parts.part)
    const children: Syntax[] = []
    for (let rest = parts; rest; rest = rest.before) {
      children.push('rule' in rest.part ? this.treeOf(rest.part) : rest.part)
    }
    children.reverse()
    const start = children[0]?.start ?? (this.#tokens[stop] as Token).start
    return {
      type: rule.name,
      children,
      start,
      end: children.length > 0 ? (this.#tokens[stop - 1] as Token).end : start,
    }
  }
}

export function parse(text: string, startRule: RuleName & `${string}Text`): Tree | ParseFailure {
  const rule = ruleNamed(startRule)
  const tokens = tokenize(text)
  const parser = new Parser(tokens)
  try {
    const [match] = parser.match(rule, 0)
    if (match) return parser.treeOf(match)
  } catch (error) {
    if (!(error instanceof LimitExceeded)) throw error
    const { start, end } = tokens[parser.furthest] ?? { start: 0, end: 0 }
    return { code: 'too-large', message: error.message, start, end }
  }
  const canGoOn = (state: State, token: TokenType): boolean =>
    viableAt(state, token).some((next) => next && (!next.rule || canGoOn(next.rule.start, token)))
  return describeFailure(tokens, parser.furthest, (token) => parser.stuck.some((state) => canGoOn(state, token)))
}
