import type { Span } from '../api.js'
import type { RuleName, TokenType } from './grammar.js'

export interface Token extends Span {
  readonly type: TokenType
  readonly text: string
  readonly children?: undefined
}

/** A match of one of the grammar's rules. A level of operator precedence that has no operator is left out. */
export interface Tree extends Span {
  readonly type: RuleName
  readonly children: readonly Syntax[]
}

export type Syntax = Tree | Token

export function child(tree: Tree | undefined, type: RuleName): Tree | undefined {
  return tree?.children.find((part) => part.type === type) as Tree | undefined
}

/** For a child that the grammar requires. */
export function required(tree: Tree, type: RuleName): Tree {
  const found = child(tree, type)
  if (!found) throw new Error(`${tree.type} has no ${type}`)
  return found
}

export function children(tree: Tree | undefined, type: RuleName): Tree[] {
  return (tree?.children.filter((part) => part.type === type) ?? []) as Tree[]
}

/** The children that are not tokens. */
export function subtrees(tree: Tree): Tree[] {
  return tree.children.filter((part) => part.children !== undefined)
}

export function has(tree: Tree | undefined, type: RuleName | TokenType): boolean {
  return tree?.children.some((part) => part.type === type) ?? false
}

/** The subtree that directly follows a token. */
export function after(tree: Tree, type: TokenType): Tree | undefined {
  const index = tree.children.findIndex((part) => part.type === type)
  const next = index < 0 ? undefined : tree.children[index + 1]
  return next?.children ? next : undefined
}

/** Visits a tree and all below it, except below where `visit` returns false. */
export function walk(tree: Tree, visit: (tree: Tree) => boolean | undefined): void {
  if (visit(tree) === false) return
  for (const part of tree.children) if (part.children) walk(part, visit)
}

/** The outermost subtrees of a type. */
export function descendants(tree: Tree, type: RuleName): Tree[] {
  const found: Tree[] = []
  walk(tree, (part) => {
    if (part.type === type) found.push(part)
    return part.type !== type
  })
  return found
}

export function tokensOf(syntax: Syntax, into: Token[] = []): Token[] {
  if (!syntax.children) into.push(syntax)
  else for (const part of syntax.children) tokensOf(part, into)
  return into
}

/** A name without its backticks. The parts of a dotted name are joined. */
export function nameOf(syntax: Syntax): string {
  if (syntax.children) return syntax.children.map(nameOf).join('')
  return syntax.type === 'ESCAPED_SYMBOLIC_NAME' ? syntax.text.slice(1, -1).replaceAll('``', '`') : syntax.text
}

/** An expression without its wrapper and its parentheses. */
export function unwrap(tree: Tree): Tree {
  let inner = tree
  while (inner.type === 'expression' ? inner.children.length === 1 : inner.type === 'parenthesizedExpression') {
    inner = subtrees(inner)[0] as Tree
  }
  return inner
}
