// How the writes to a variable stand to a place that reads it.
import type { Node } from '@babel/types'
import {
  type Binding,
  type Branch,
  contains,
  endOf,
  memberOf,
  type Program,
  type ReadPoint,
  type Routine,
  rootOf,
  type Scope,
  startOf,
  type Write,
} from './scope.js'

const byVariable = new WeakMap<readonly Write[], Map<Binding | undefined, Write[]>>()

/** The writes to what a path names in this scope. Minified code has thousands of variables of one name. */
export function writesTo(path: string, scope: Scope): readonly Write[] {
  const all = scope.module.writes.get(path)
  if (!all) return []
  if (!byVariable.has(all)) {
    const groups = new Map<Binding | undefined, Write[]>()
    for (const write of all) {
      const root = rootOf(path, write.scope)
      if (!groups.get(root)?.push(write)) groups.set(root, [write])
    }
    byVariable.set(all, groups)
  }
  return byVariable.get(all)?.get(rootOf(path, scope)) ?? []
}

const holds = (node: Node, { offset }: ReadPoint): boolean => startOf(node) <= offset && offset < endOf(node)

/** The branches that hold a write and not the use, innermost first. Undefined if the write cannot come before it. */
export function branchesBetween(write: Write, use: ReadPoint | undefined): Branch[] | undefined {
  const isSameCall = use !== undefined && write.scope.routine === use.routine
  if (use && (holds(write.node, use) || (isSameCall && endOf(write.node) > use.offset))) return undefined
  const branches: Branch[] = []
  for (let branch = write.branch; branch && !(use && holds(branch.body, use)); branch = branch.outer) {
    const hasOtherArms = /^(?:If|Switch)Statement$|^ConditionalExpression$/.test(branch.owner.type)
    if (use && hasOtherArms && (holds(branch.owner, use) || (isSameCall && leaves(branch.body)))) return undefined
    branches.push(branch)
  }
  return branches
}

function leaves(body: Node): boolean {
  const statements = body.type === 'BlockStatement' ? body.body : body.type === 'SwitchCase' ? body.consequent : [body]
  return /^(?:Return|Throw)Statement$/.test(statements.at(-1)?.type ?? '')
}

/** Whether source order tells what a write does: it is to a plain variable, and in no loop or function that this outlives. */
export function runsInOrder({ node, target, scope, branch }: Write, use: ReadPoint | undefined): boolean {
  const declared = target.type === 'Identifier' ? scope.lookUp(target.name)?.identifier : undefined
  if (!declared || !use || (scope.routine !== use.routine && endOf(node) > use.offset)) return false
  for (let around = branch; around && !contains(around.owner, declared); around = around.outer) {
    if (/^(?:For|While|DoWhile)|Function|Method$/.test(around.owner.type)) return false
  }
  return true
}

/** Writes that build one text: an assignment, if there is one, and each `+=` that follows it. */
export interface Appends {
  readonly run: readonly [Write, ...Write[]]
  readonly last: Write
  /** Where the text is complete: past the conditions that hold the last write and not the start. */
  readonly end: ReadPoint
}

export function appendsIn({ writes }: Program): Appends[] {
  const found: Appends[] = []
  for (const [path, all] of writes) {
    let from = 0
    all.forEach((last, index) => {
      const next = all[index + 1]
      const isSameVariable =
        next && callerOf(next) === callerOf(last) && rootOf(path, next.scope) === rootOf(path, last.scope)
      if (isSameVariable && next.operator === '+=') return
      const run = all.slice(from, index + 1) as [Write, ...Write[]]
      from = index + 1
      if (last.operator !== '+=') return
      const start = (run[0].operator === '+=' && rootOf(path, last.scope)?.identifier) || run[0].node
      const routine = callerOf(last)
      let offset = endOf(last.node)
      for (let around = last.branch; around && around.owner !== routine?.node; around = around.outer) {
        if (!contains(around.body, start)) offset = endOf(around.owner)
      }
      found.push({ run, last, end: { offset, routine } })
    })
  }
  return found
}

/** The function that holds some code, with the callbacks of loops such as `forEach` counted as part of it. */
export function callerOf({ scope }: Pick<Write, 'scope'>): Routine | undefined {
  let { routine } = scope
  while (routine && loopedOver(routine)) routine = routine.scope.routine
  return routine
}

/** The list for whose elements a function is called. */
export function loopedOver({ passedTo }: Routine): Node | undefined {
  const method = passedTo && memberOf(passedTo.node.callee)
  return method && /^(?:forEach|map|flatMap)$/.test(method.name) ? method.object : undefined
}
