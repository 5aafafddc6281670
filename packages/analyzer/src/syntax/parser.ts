// Runs the grammar's tables. Of all ways to read a text it takes the one that prefers earlier alternatives and longer
// loops, as ANTLR does. Each rule is matched once at each position, which keeps backtracking cheap.
import { LimitExceeded, maxDepth } from '../limits.js'
import { shortestEnding } from './endings.js'
import { type RuleName, type TokenType, tables } from './grammar.js'
import { spellings, tokenize } from './lexer.js'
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
  /** Its index among the steps of its rule. The start of a rule has none. */
  readonly step: number | undefined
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
  /** The words that it lacks, if it runs past the end of the text. */
  readonly ending?: readonly string[]
}

function shorterOf(preferred: Match | undefined, other: Match | undefined): Match | undefined {
  return (other?.ending?.length ?? Infinity) < (preferred?.ending?.length ?? Infinity) ? other : preferred
}

const transparentRules = /^(expression\d+|labelExpression\d|literal|clause|regularQuery|anonymousPattern)$/
const rules = new Map<string, Rule>()
let stateCount = 0

function ruleNamed(name: string): Rule {
  const known = rules.get(name)
  if (known) return known
  const newState = (step?: number): State => ({ id: stateCount++, step, next: [], viable: new Map() })
  const rule = { id: rules.size, name: name as RuleName, start: newState(), transparent: transparentRules.test(name) }
  rules.set(name, rule)
  const { first, steps } = tables.parser[name] as RuleTable
  const states = steps.map((_, step) => newState(step))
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
  /** Whether the text may stop anywhere. Each rule that is open there is then given its shortest ending. */
  readonly #isOpenEnded: boolean
  #stepsLeft: number
  /** The index of the first token that no reading has got past, and the states that stood before it. */
  furthest = 0
  stuck: State[] = []

  constructor(tokens: Token[], isOpenEnded = false) {
    this.#tokens = tokens
    this.#isOpenEnded = isOpenEnded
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
    let finished: Match | undefined
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { state, index, parts } = step
      if (this.#stepsLeft-- === 0) throw new LimitExceeded('The text can be read in too many ways.')
      if (this.#isOpenEnded && index === this.#tokens.length - 1 && state) {
        finished = shorterOf(finished, this.#finish(rule, state, parts))
        continue
      }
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
    if (finished) matches.unshift(finished)
    this.#depths[rule.id] = depth
    this.#matches.set(key, matches)
    return matches
  }

  /** The match of a rule that is at `state` where the text ends. */
  #finish(rule: Rule, state: State, parts: Parts | undefined): Match | undefined {
    const ending = shortestEnding(rule.name, state.step)
    if (!ending || this.#tokens.at(-1)?.type !== 'EOF') return undefined
    const inner = parts && 'rule' in parts.part ? (parts.part.ending ?? []) : []
    return { rule, stop: this.#tokens.length - 1, parts, ending: [...inner, ...ending] }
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

type StartRule = RuleName & `${string}Text`

export function parse(text: string, startRule: StartRule): Tree | ParseFailure {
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

/** The text with the shortest ending that makes it whole. Undefined if no ending can. */
export function finishText(text: string, startRule: StartRule): string | undefined {
  const rule = ruleNamed(startRule)
  const parser = new Parser(tokenize(text), true)
  const ending = withinLimits(() => parser.match(rule, 0)[0]?.ending)
  // The text may end in a comment.
  return ending && `${text}\n${ending.join(' ')}`
}

/** The keywords that can follow a text, other than as names, which any keyword can be. */
export function keywordsAfter(text: string, startRule: StartRule): string[] {
  const rule = ruleNamed(startRule)
  const tokens = tokenize(text)
  // No rule takes this token, so every reading of the text is stuck at it.
  const parser = new Parser(tokens.with(-1, { type: 'INVALID', text: '', start: 0, end: 0 }))
  if (!withinLimits(() => parser.match(rule, 0)) || parser.furthest < tokens.length - 1) return []
  const words = new Set<string>()
  const states = new Set(parser.stuck)
  // A set's loop also visits what is added during it.
  for (const { next } of states) {
    for (const step of next) {
      if (step?.rule) states.add(step.rule.start)
      else if (!step?.tokens?.has('IDENTIFIER')) {
        for (const type of step?.tokens ?? []) words.add(spellings.get(type as TokenType) ?? '')
      }
    }
  }
  return [...words].filter((word) => /^[A-Z]/.test(word))
}

function withinLimits<T>(work: () => T): T | undefined {
  try {
    return work()
  } catch (error) {
    if (error instanceof LimitExceeded) return undefined
    throw error
  }
}
