// Counts the Cypher in a program without the finder: with TypeScript's parser, and one search within each string.
import { readdirSync, readFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import ts from 'typescript'

/** A string, a template, a chain of `+` or a joined list, with all that is nested in it. */
export interface CountedText {
  readonly path: string
  readonly start: number
  readonly end: number
  readonly line: number
  readonly excerpt: string
}

/** A pattern clause, or a command, anywhere in the text. So fragments count, and so do some prompts and messages. */
const cypher =
  /(?<![\w.])(?:(?:MATCH|MERGE|CREATE|[Mm]atch|[Mm]erge)\s*(?:\w+\s*=\s*\w*\s*)?\(|UNWIND\s+\S+\s+AS\s|(?:CALL|call)\s+(?:db|dbms|apoc|gds)\.|(?:CREATE|DROP)\s+(?:[A-Z]+\s+)?(?:INDEX|CONSTRAINT)\b|SHOW\s+[A-Z]{4})|^\s*RETURN\s/

/** Tests hold expected texts, which are no queries, and the rest is not the application's own source. */
const leftOut =
  /(?:^|\/)(?:\.[^/]*|node_modules|dist|build|(?:__)?tests?(?:__|-\w+)?|testing|cypress|e2e)\/|[.-](?:test|spec|d|min)\.\w+$/

export function census(folder: string): CountedText[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/.test(entry.name))
    .map((entry) => join(entry.parentPath, entry.name))
    .filter((path) => !leftOut.test(relative(folder, path)))
    .flatMap(textsIn)
}

function textsIn(path: string): CountedText[] {
  const code = readFileSync(path, 'utf8').replace(/^\uFEFF/, '')
  if (!/MATCH|MERGE|CREATE|UNWIND|CALL|DROP|SHOW|RETURN/i.test(code)) return []
  const file = ts.createSourceFile(path.replace(/\.(?:vue|svelte|astro)$/, '.ts'), code, ts.ScriptTarget.Latest)
  const found: CountedText[] = []
  function visit(node: ts.Node): undefined {
    const text = textOf(node)
    if (text === undefined || !cypher.test(text)) return ts.forEachChild(node, visit)
    const start = node.getStart(file)
    const line = file.getLineAndCharacterOfPosition(start).line + 1
    found.push({ path, start, end: node.end, line, excerpt: text.replace(/\s+/g, ' ').trim().slice(0, 100) })
    return undefined
  }
  visit(file)
  return found
}

function textOf(node: ts.Node): string | undefined {
  const orGap = (part: ts.Node): string => textOf(part) ?? 'x'
  if (ts.isStringLiteralLike(node)) return node.text
  if (ts.isTemplateExpression(node))
    return [node.head, ...node.templateSpans.map((span) => span.literal)].map(({ text }) => text).join('x')
  if (ts.isBinaryExpression(node) && node.operatorToken.kind === ts.SyntaxKind.PlusToken)
    return orGap(node.left) + orGap(node.right)
  const method =
    ts.isCallExpression(node) && ts.isPropertyAccessExpression(node.expression) ? node.expression : undefined
  const list =
    method?.name.text === 'join' && ts.isArrayLiteralExpression(method.expression) ? method.expression : undefined
  return list?.elements.map(orGap).join(' ')
}
