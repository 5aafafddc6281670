import { tokenize } from '@cypherwire/core/internal'
import { ClientError } from '../index.js'
import { faultAt, messageOf } from './error.js'
import type { MigrationFile } from './files.js'
import type { Target } from './target.js'
import { compareVersions } from './version.js'

/** A comment such as `// assume that edition is enterprise`. Unmet, `assume` skips the file and `assert` stops the run. */
export interface Precondition {
  readonly line: number
  readonly comment: string
  readonly isAssertion: boolean
  readonly condition: string
}

const pattern = /^\/\/ *(assume|assert)(?: in (?:schema|target))? ((?:that|q').*)/i

export function preconditionsOf({ text, type }: MigrationFile): Precondition[] {
  if (type === 'JAVASCRIPT' || !/assume|assert/i.test(text)) return []
  return type === 'CATALOG' ? inCatalog(text) : inScript(text)
}

function inScript(text: string): Precondition[] {
  const found: Precondition[] = []
  // As in neo4j-migrations, a comment inside a statement or beside one is only a comment.
  let isAboveStatement = true
  for (const { kind, start, end } of tokenize(text)) {
    const token = text.slice(start, end).trim()
    if (kind !== 'space' && kind !== 'comment') isAboveStatement = token === ';'
    const [, verb, condition] = (isAboveStatement && kind === 'comment' && pattern.exec(token)) || []
    if (!verb || !condition) continue
    const lines = text.slice(0, start).split(/\r\n?|\n/)
    if (lines.at(-1)?.trim()) continue
    found.push({ line: lines.length, comment: token, isAssertion: verb.toLowerCase() === 'assert', condition })
  }
  return found
}

/** A catalog has them as processing instructions, such as `<?assume that edition is enterprise ?>`. */
function inCatalog(text: string): Precondition[] {
  return [...text.matchAll(/<!--.*?(?:-->|$)|<\?(\w+)\s+(.*?)(?:\?>|$)/gs)].flatMap(
    ({ 0: comment, 1: name, 2: rest, index }) => {
      const [, verb, condition] = pattern.exec(`// ${name} ${rest?.trim().replace(/\s*[\r\n]\s*/g, ' ')}`) ?? []
      if (!verb || !condition) return []
      const line = text.slice(0, index).split(/\r\n?|\n/).length
      return { line, comment, isAssertion: verb.toLowerCase() === 'assert', condition }
    },
  )
}

export function isAssumption({ isAssertion }: Precondition): boolean {
  return !isAssertion
}

/** Its answer depends on the migrations before it. */
export function isQuery({ condition }: Precondition): boolean {
  return /^q'/i.test(condition)
}

export function withoutPreconditions(text: string): string {
  return text.replace(/\/\/.*(?:\r\n?|\n)/g, (comment) => (pattern.test(comment) ? '' : comment))
}

/** Whether the file's assumptions hold. It throws if an assertion does not. */
export async function appliesTo(
  target: Target,
  file: MigrationFile,
  isJudged: (precondition: Precondition) => boolean = () => true,
): Promise<boolean> {
  let applies = true
  for (const precondition of preconditionsOf(file).filter(isJudged)) {
    if (await isMet(target, file, precondition)) continue
    if (precondition.isAssertion) throw faultAt(file.path, precondition.line, `not met: ${precondition.comment}`)
    applies = false
  }
  return applies
}

async function isMet(target: Target, { path }: MigrationFile, { line, condition }: Precondition): Promise<boolean> {
  const [, query] = /^q'(.+)/i.exec(condition) ?? []
  if (query) {
    const [answer, ...more] = await target.db
      .read({ text: query }, target.call)
      .values()
      .catch((cause) => Promise.reject(cause instanceof ClientError ? faultAt(path, line, messageOf(cause)) : cause))
    if (typeof answer !== 'boolean' || more.length > 0) throw faultAt(path, line, 'the query must return one boolean')
    return answer
  }

  const { edition, version } = await describeServer(target)
  const [, wantedEdition] = /^that edition is *(enterprise|community)$/i.exec(condition) ?? []
  if (wantedEdition) return wantedEdition.toLowerCase() === edition

  const [, operator, bound] = /^that version is (lt|ge) (\d+(?:\.\d+)*)/i.exec(condition) ?? []
  if (operator && bound) return compareVersions(version, bound) < 0 === (operator.toLowerCase() === 'lt')

  const [, list] = /^that version is *(\d[\d.]*(?: *(?:,|or) *\d[\d.]*)*)$/i.exec(condition) ?? []
  if (list) return list.split(/,|or/i).some((wanted) => `${version}.`.startsWith(`${wanted.trim()}.`))

  const forms = "'that edition is …', 'that version is [lt|ge] …' or \"q' <query>\""
  throw faultAt(path, line, `this comment reads as a precondition, which must go on with ${forms}`)
}

async function describeServer({ db, call }: Target): Promise<{ edition: string; version: string }> {
  const text = `CALL dbms.components() YIELD name, versions, edition WHERE name = 'Neo4j Kernel'
    RETURN toLower(edition) AS edition, split(versions[0], '-')[0] AS version`
  return db.read<{ edition: string; version: string }>({ text }, call).single()
}
