// The server does not interrupt an expression, so a loop runs on after its deadline, and one value can fill its heap.
// These are therefore bounded before the query is sent.
import type { Span } from '@cypherwire/analyzer'
import { builtInFunction, child, children, Flow, has, nameOf, required, type Tree } from '@cypherwire/analyzer/internal'
import { stringValue } from '@cypherwire/core/internal'
import type { Limits } from '../api.js'
import { figure, type Objection } from '../problems.js'
import { type Bounds, either, itemOf, list, madeOf, measure, number, stored, sum, text, totalSize } from './bounds.js'
import { regexSteps } from './regex.js'

/** `groupSize` is how many rows the server expects to collect into one list. */
export function checkWork(
  statement: Tree,
  parameters: ReadonlyMap<string, unknown>,
  limits: Limits,
  groupSize = 0,
): Objection[] {
  const measured = new Map([...parameters].map(([name, value]) => [name, measure(value)]))
  try {
    new WorkFlow(measured, limits, groupSize).check(statement)
    return []
  } catch (error) {
    if (error instanceof TooCostly) return [error.objection]
    throw error
  }
}

class TooCostly extends Error {
  readonly objection: Objection

  constructor(span: Span, message: string, hint: string) {
    super(message)
    this.objection = { code: 'too-costly', message, hint, span }
  }
}

/** An operation on a large value counts as one step for so many bytes. */
const bytesPerStep = 1000
/** An accumulator that grows faster and faster is followed for so many steps, and after that has no bound. */
const mostStepsFollowed = 64

const keepsMagnitude = /^(abs|ceil|ceiling|floor|round|tointeger|tofloat|sqrt)$/
const givesNumber =
  /^(id|sum|avg|sign|rand|stdevp?|percentile\w+|exists|isempty|point\.distance|vector\.similarity\.\w+)$/

class WorkFlow extends Flow<Bounds> {
  readonly #parameters: ReadonlyMap<string, Bounds>
  readonly #limits: Limits
  readonly #groupSize: number
  /** How often the enclosing loops and subqueries run what is being followed. */
  #repeats = 1
  /** The rows that `UNWIND` has made since the last aggregation. Those of a match are in the server's estimate. */
  #rows = 1
  #hasAggregated = false

  constructor(parameters: ReadonlyMap<string, Bounds>, limits: Limits, groupSize: number) {
    super()
    this.#parameters = parameters
    this.#limits = limits
    this.#groupSize = groupSize
  }

  check(statement: Tree): void {
    this.#bounded(madeOf(this.follow(statement)), statement)
  }

  protected unknown(): Bounds {
    return stored
  }

  protected either(values: readonly Bounds[]): Bounds {
    return either(values)
  }

  protected itemOf(value: Bounds): Bounds {
    return itemOf(value)
  }

  protected listOf(item: Bounds, source?: Bounds): Bounds {
    return list(item, source?.length ?? stored.length)
  }

  protected override collected(item: Bounds): Bounds {
    return list(item, Math.max(stored.length, this.#groupSize, this.#rows))
  }

  protected match(): Bounds {
    return stored
  }

  protected readKey(owner: Bounds): Bounds {
    return owner.item ?? stored
  }

  protected override nested<Result>(body: () => Result, tree: Tree, over?: Bounds): Result {
    const before = [this.#repeats, this.#rows, this.#hasAggregated] as const
    this.#repeats *= this.#rows * (over?.length ?? 1)
    this.#rows = 1
    this.#hasAggregated = false
    this.#spend(1, tree)
    const result = body()
    ;[this.#repeats, this.#rows, this.#hasAggregated] = before
    return result
  }

  protected override branches<Result>(bodies: readonly (() => Result)[]): Result[] {
    const before = this.#rows
    let after = 0
    const results = bodies.map((body) => {
      this.#rows = before
      const result = body()
      after += this.#rows
      return result
    })
    this.#rows = after
    return results
  }

  protected override unwind({ length }: Bounds, clause: Tree): void {
    this.#rows *= length
    this.#spend(1, clause)
  }

  protected override projected(): void {
    if (this.#hasAggregated) this.#rows = 1
    this.#hasAggregated = false
  }

  protected fold(initial: Bounds, { length }: Bounds, step: (accumulator: Bounds) => Bounds, tree: Tree): Bounds {
    const next = (before: Bounds): Bounds => ({ ...either([before, step(before)]), magnitude: Infinity })
    // The first steps may change the accumulator's shape, so its growth is judged after them.
    let value = next({ ...initial, magnitude: Infinity, constant: undefined })
    let lastGrowth = -1
    for (let done = 1; done < length; done++) {
      if (done > mostStepsFollowed) return this.#bounded(text(Infinity), tree)
      const after = next(value)
      const [growth, left] = [after.size - value.size, length - done - 1]
      if (growth === 0 || growth === lastGrowth) {
        const last = {
          ...after,
          size: after.size + left * growth,
          length: after.length + left * (after.length - value.length),
        }
        // A step costs most when the accumulator is at its largest.
        if (growth > 0) step(last)
        return this.#bounded(last, tree)
      }
      ;[value, lastGrowth] = [after, growth]
    }
    return value
  }

  protected operation(tree: Tree, operands: readonly Bounds[]): Bounds {
    for (const operand of operands) this.#bounded(operand, tree)
    this.#spend(totalSize(operands) / bytesPerStep, tree)
    return this.#bounded(this.#result(tree, operands), tree)
  }

  #result(tree: Tree, operands: readonly Bounds[]): Bounds {
    const [first = stored, second = stored] = operands
    switch (tree.type) {
      case 'numberLiteral': {
        const value = Number(nameOf(tree).replaceAll('_', ''))
        return number(Math.abs(value), value)
      }
      case 'stringLiteral':
        return measure(stringValue(nameOf(tree)))
      case 'parameter':
        return this.#parameters.get(nameOf(required(tree, 'parameterName'))) ?? stored
      case 'listLiteral':
        return list(either(operands), operands.length, totalSize(operands))
      case 'map':
      case 'mapProjection':
        return madeOf(operands)
      case 'postFix':
        return list(itemOf(first), first.length, first.size)
      case 'functionInvocation':
        return this.#call(tree, operands)
      case 'countStar':
        return this.#count()
      case 'expression3':
        return first.kind === 'number' ? number(first.magnitude) : first
      case 'expression4':
        return number()
      case 'expression5':
        return product(tree, operands)
      case 'expression6':
        return sum(operands)
      case 'comparisonExpression6':
        return first
      case 'expression7':
        if (has(child(tree, 'comparisonExpression6'), 'REGEQ')) this.#matchRegex(tree, first, second)
        if (has(child(tree, 'comparisonExpression6'), 'CONTAINS')) this.#search(tree, first, second)
        return number(1)
      case 'extendedCaseExpression':
        for (const test of regexTestsOf(tree)) this.#matchRegex(test, first, stored)
        return either(operands)
      case 'expression':
      case 'expression10':
      case 'expression11':
      case 'caseExpression':
      case 'caseAlternative':
      case 'extendedCaseAlternative':
        return either(operands)
      case 'expression9':
        return first
      case 'expression8':
      case 'literal':
      case 'existsExpression':
      case 'listItemsPredicate':
        return number(1)
      case 'countExpression':
        return number()
      default:
        return text(totalSize(operands))
    }
  }

  #call(tree: Tree, operands: readonly Bounds[]): Bounds {
    const name = nameOf(required(tree, 'functionName')).toLowerCase()
    const [first = stored, second = stored, third = stored] = operands
    this.#hasAggregated ||= builtInFunction(name)?.isAggregate ?? false
    if (keepsMagnitude.test(name)) return number(first.magnitude + 1)
    if (givesNumber.test(name)) return number()
    switch (name) {
      case 'range':
        return this.#range(tree, operands)
      case 'count':
        return this.#count()
      case 'collect':
      case 'collect_list':
        return this.collected(first)
      case 'size':
      case 'length':
        return number(first.kind === 'list' ? first.length : first.size)
      case 'head':
      case 'last':
        return itemOf(first)
      case 'coalesce':
      case 'nullif':
      case 'min':
      case 'max':
        return { ...either(operands), constant: undefined }
      case 'split':
        this.#search(tree, first, second)
        return list(text(first.size), first.size, first.size)
      case 'coll.flatten':
        return list(itemOf(first), first.size, first.size)
      case 'string.join':
        return text(first.size + first.length * second.size)
      case 'string.regexreplace':
        this.#matchRegex(tree, first, second)
        return text((first.size + 1) * (third.size + 1))
      case 'replace': {
        this.#search(tree, first, second)
        // An empty string is found between every two characters.
        const sought = typeof second.constant === 'string' ? second.constant.length : 0
        return text(sought > 0 ? first.size * Math.max(1, third.size / sought) : (first.size + 1) * (third.size + 1))
      }
      default:
        return {
          ...either([first, ...operands]),
          size: Math.max(totalSize(operands), 8),
          magnitude: Infinity,
          constant: undefined,
          ...(first.kind !== 'list' && { kind: undefined }),
        }
    }
  }

  #count(): Bounds {
    this.#hasAggregated = true
    return number(this.collected(stored).length)
  }

  #range(tree: Tree, [from = stored, to = stored, step]: readonly Bounds[]): Bounds {
    const isExact = typeof from.constant === 'number' && typeof to.constant === 'number'
    const distance = isExact ? Math.abs(Number(to.constant) - Number(from.constant)) : from.magnitude + to.magnitude
    const length = Math.floor(distance / (Math.abs(Number(step?.constant)) || 1)) + 1
    if (!(length <= this.#limits.maxRange)) {
      const message = `A range may have at most ${figure(this.#limits.maxRange)} numbers.`
      throw new TooCostly(tree, message, 'Give it bounds that are small numbers, parameters or the size of a list.')
    }
    return list(number(Math.max(from.magnitude, to.magnitude)), length)
  }

  #matchRegex(tree: Tree, subject: Bounds, { constant }: Bounds): void {
    const steps = typeof constant === 'string' ? regexSteps(constant, subject.size) : Infinity
    if (steps * this.#repeats * this.#rows <= this.#limits.maxSteps) return
    const hint =
      'Use CONTAINS, STARTS WITH or ENDS WITH, or write the expression out, with few repetitions and none within another.'
    throw new TooCostly(tree, 'This regular expression could take too long.', hint)
  }

  /** At worst, all that is sought is compared at each place in the text. */
  #search(tree: Tree, subject: Bounds, sought: Bounds): void {
    this.#spend((subject.size * sought.size) / bytesPerStep, tree)
  }

  #spend(steps: number, span: Span): void {
    const { maxSteps } = this.#limits
    if (steps * this.#repeats * this.#rows <= maxSteps) return
    const hint = 'Nest fewer loops and UNWIND clauses, or make their lists shorter.'
    throw new TooCostly(span, `This could take more than ${figure(maxSteps)} steps.`, hint)
  }

  #bounded(value: Bounds, span: Span): Bounds {
    const { maxValueSize } = this.#limits
    if (value.size <= maxValueSize) return value
    const hint = 'Aggregate with count() or sum(), or collect fewer rows.'
    throw new TooCostly(span, `This could build a value of more than ${figure(maxValueSize)} bytes.`, hint)
  }
}

/** For `*`, `/` and `%`. A division by what may be a small fraction has no bound. */
function product(tree: Tree, operands: readonly Bounds[]): Bounds {
  const operators = tree.children.filter((part) => !part.children).map(({ type }) => type)
  const magnitude = operands.slice(1).reduce((left, right, index) => {
    if (operators[index] === 'TIMES') return left * right.magnitude
    if (operators[index] === 'PERCENT') return Math.min(left, right.magnitude)
    return typeof right.constant === 'number' ? left / Math.abs(right.constant) : Infinity
  }, operands[0]?.magnitude ?? Infinity)
  return number(magnitude)
}

/** The `WHEN =~ …` of a `CASE`. */
function regexTestsOf(tree: Tree): Tree[] {
  return children(tree, 'extendedCaseAlternative')
    .flatMap((alternative) => children(alternative, 'extendedWhen'))
    .filter((test) => has(child(test, 'comparisonExpression6'), 'REGEQ'))
}
