import type { Analysis, Finding } from '../api.js'
import { isWriting } from '../clauses/clauses.js'
import { signatureOf } from '../clauses/procedures.js'
import type { Catalog } from '../schema/catalog.js'
import { descendants, has, nameOf, required, type Syntax, type Tree, tokensOf, walk } from '../syntax/tree.js'
import { unlistedParts } from '../usage/reading.js'

/** Whether a statement writes, and the errors for writes where none may be. */
export function accessOf(
  tree: Tree,
  catalog: Catalog | undefined,
  readOnly: boolean,
): { access: Analysis['access']; findings: Finding[] } {
  const writes: Syntax[] = []
  const findings: Finding[] = []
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
      } else if (
        part.type === 'command' ? !has(part, 'showAdminCommand') : isWriting(part) && part.type !== 'foreachClause'
      ) {
        const keyword = tokensOf(part)[0] as Syntax
        writes.push(keyword)
        if (isInExpression) refuse('invalid-query', keyword, 'A subquery in an expression cannot write.')
      }
      return true
    })
  visit(tree, false)

  const options = descendants(tree, 'preparserOption')
  const isGiven = (keyword: 'EXPLAIN' | 'PROFILE'): boolean => options.some((option) => has(option, keyword))
  if (isGiven('EXPLAIN') && !isGiven('PROFILE')) return { access: 'read', findings }
  const [first] = writes
  if (first && readOnly) refuse('write-in-read', first, `${nameOf(first)} writes, but this query may only read.`)
  const onlyReads = unlistedParts(required(required(tree, 'preparsedStatement'), 'statement')).length === 0
  return { access: first ? 'write' : onlyReads ? 'read' : 'unknown', findings }
}
