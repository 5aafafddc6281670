import type { Analysis, Finding } from '../api.js'
import { isWriting } from '../clauses/clauses.js'
import { signatureOf } from '../clauses/procedures.js'
import type { Catalog } from '../schema/catalog.js'
import { descendants, has, nameOf, required, type Syntax, type Tree, tokensOf, walk } from '../syntax/tree.js'

/** Whether a statement writes, and the errors for writes where none may be. */
export function accessOf(
  tree: Tree,
  catalog: Catalog | undefined,
  readOnly: boolean,
): { access: Analysis['access']; findings: Finding[] } {
  const writes: Syntax[] = []
  const findings: Finding[] = []
  let isUnknown = false
  const refuse = (code: Finding['code'], { start, end }: Syntax, message: string): void => {
    findings.push({ code, severity: 'error', message, start, end })
  }
  const visit = (root: Tree, isInExpression: boolean): void =>
    walk(root, (part) => {
      if (part !== root && /^(exists|count|collect)Expression$/.test(part.type)) {
        visit(part, true)
        return false
      }
      if (part.type === 'callClause') {
        const signature = signatureOf(part, catalog)
        if (signature?.writes) writes.push(required(part, 'procedureName'))
        isUnknown ||= !signature
      } else if (part.type === 'terminateCommand' || part.type === 'localDefinition') isUnknown = true
      else if (
        part.type === 'command' ? !has(part, 'showAdminCommand') : isWriting(part) && part.type !== 'foreachClause'
      ) {
        const keyword = tokensOf(part)[0] as Syntax
        writes.push(keyword)
        if (isInExpression) refuse('invalid-query', keyword, 'A subquery in an expression cannot write.')
      }
      return true
    })
  visit(tree, false)

  if (descendants(tree, 'preparserOption').some((option) => has(option, 'EXPLAIN'))) return { access: 'read', findings }
  const [first] = writes
  if (first && readOnly) refuse('write-in-read', first, `${nameOf(first)} writes, but this query may only read.`)
  return { access: first ? 'write' : isUnknown ? 'unknown' : 'read', findings }
}
