import { brand } from '../api/brand.js'
import { UsageError } from '../api/errors.js'
import type { AnyText, NotInferred, TemplateValues } from '../api/queries.js'
import { fits64Bits } from '../values/integer.js'
import { tokenize } from './lexer.js'

/** Cypher with its parameters. It is a query, and also a fragment that another `cypher` template can take in. */
export class Cypher {
  readonly text: string
  readonly parameters: Readonly<Record<string, unknown>>
  /** The text between the values: one more piece than there are values. */
  declare readonly pieces: readonly string[]

  constructor(pieces: readonly string[], values: readonly unknown[]) {
    const parameters: Record<string, unknown> = {}
    let text = pieces[0] ?? ''
    values.forEach((value, index) => {
      const next = pieces[index + 1] ?? ''
      parameters[`p${index}`] = value
      // Without the space, a following letter or digit would become part of the parameter's name.
      text += /^[\p{ID_Continue}\p{Sc}\\]/u.test(next) ? `$p${index} ${next}` : `$p${index}${next}`
    })
    this.text = text
    this.parameters = parameters
    // Configurable, or else a Proxy that wraps what it reads would throw.
    Object.defineProperty(this, 'pieces', { value: pieces, configurable: true })
  }
}
brand(Cypher, 'Cypher')

/** A template with a name, under which `cypherwire types` lists it. The name exists only in its type. */
export interface NamedCypher<Name extends string> extends Cypher {
  readonly text: Name | AnyText
}

/** The type of `cypher`: the tag, and its helpers for what cannot be a parameter. */
export interface CypherTag {
  /**
   * Each value becomes a parameter; each fragment is taken in with its own parameters. With a name, as in
   * cypher<'listMovies'>`…`, `cypherwire types` gives the values and the rows their types.
   */
  <Name extends string = string>(
    strings: TemplateStringsArray,
    ...values: TemplateValues<Name>
  ): string extends Name ? Cypher : NamedCypher<NotInferred<Name>>
  /** A label, relationship type or property key, escaped. */
  name(name: string): Cypher
  /** Values or fragments, with a fragment between them: a comma by default. */
  join(items: Iterable<unknown>, separator?: Cypher): Cypher
  /** A whole number as text, for the places where Cypher takes no parameter, such as the depth of a path. */
  int(value: number | bigint): Cypher
  /** All of the conditions, each in brackets. Absent ones are skipped, and with none left it is `true`. */
  and(conditions: Iterable<OptionalFragment>): Cypher
  /** Any of the conditions, each in brackets. Absent ones are skipped, and with none left it is `false`. */
  or(conditions: Iterable<OptionalFragment>): Cypher
  /**
   * An `ORDER BY` from untrusted text such as `name`, `-born` or `born desc, name`; nothing if `sort` is absent.
   * `allowed` lists the columns that may be named, or maps each key to its expression. Any other key is a `UsageError`
   * with the code `Cypherwire.BadSortKey`.
   */
  orderBy(
    sort: string | readonly string[] | null | undefined,
    allowed: readonly string[] | Readonly<Record<string, Cypher>>,
  ): Cypher
  /** UNCHECKED: the text goes into the query as it is. Never give it anything that a user can influence. */
  raw(text: string): Cypher
}

/** A fragment, or what `value && fragment` gives when the value is absent. */
type OptionalFragment = Cypher | false | null | undefined | '' | 0

const checkedTemplates = new WeakMap<TemplateStringsArray, readonly string[]>()
const comma = new Cypher([', '], [])

function tag(strings: TemplateStringsArray, ...values: unknown[]): Cypher {
  return compose(checkedTemplates.get(strings) ?? checkTemplate(strings), values)
}

const helpers: Omit<CypherTag, never> = {
  name: (name) => fragment(escapeName(name)),
  join,
  int(value) {
    if (!(typeof value === 'bigint' ? fits64Bits(value) : Number.isSafeInteger(value))) {
      throw new UsageError('cypher.int() takes a whole number or a bigint that fits 64 bits')
    }
    return fragment(value < 0 ? `(${value})` : `${value}`)
  },
  and: (conditions) => combine(conditions, 'AND', 'true'),
  or: (conditions) => combine(conditions, 'OR', 'false'),
  orderBy,
  raw(text) {
    if (typeof text !== 'string') throw new UsageError('cypher.raw() takes a string')
    return fragment(text + (endsInLineComment(text) ? '\n' : ''))
  },
}

// Assigning would not do: a function's own `name` is read-only.
/** Builds a query from a template. Each `${value}` becomes a parameter, never text. */
export const cypher: CypherTag = Object.defineProperties(tag as CypherTag, Object.getOwnPropertyDescriptors(helpers))

function fragment(text: string): Cypher {
  return new Cypher([text], [])
}

function join(items: Iterable<unknown>, separator: Cypher = comma): Cypher {
  if (!(separator instanceof Cypher)) throw new UsageError('The separator must be a fragment, such as cypher` OR `')
  const values = [...items].flatMap((item, index) => (index === 0 ? [item] : [separator, item]))
  return compose(new Array<string>(values.length + 1).fill(''), values)
}

function combine(conditions: Iterable<OptionalFragment>, operator: 'AND' | 'OR', ifNone: string): Cypher {
  const given = typeof conditions === 'object' && conditions?.[Symbol.iterator] ? [...conditions].filter(Boolean) : [0]
  if (!given.every((condition) => condition instanceof Cypher)) {
    throw new UsageError(
      `cypher.${operator.toLowerCase()}() takes a list of fragments, such as cypher\`p.born > \${year}\``,
    )
  }
  const bracketed = given.filter(({ text }) => text.trim() !== '').map((condition) => compose(['(', ')'], [condition]))
  if (bracketed.length <= 1) return bracketed[0] ?? fragment(ifNone)
  return compose(['(', ')'], [join(bracketed, fragment(` ${operator} `))])
}

function orderBy(...[sort, allowed]: Parameters<CypherTag['orderBy']>): Cypher {
  const expressions = new Map<string, unknown>(
    Array.isArray(allowed) ? allowed.map((key) => [key, helpers.name(key)]) : Object.entries(allowed ?? {}),
  )
  if (expressions.size === 0 || ![...expressions.values()].every((expression) => expression instanceof Cypher)) {
    throw new UsageError('cypher.orderBy() needs the allowed keys: a list of columns, or an object of fragments')
  }
  const terms = [sort ?? []].flat().flatMap((text) => (typeof text === 'string' ? text.split(',') : ['?']))
  const used = new Set<unknown>()
  const items = terms
    .map((term) => term.trim())
    .filter(Boolean)
    .flatMap((term) => {
      const [, sign, key = '', word] = /^([+-]?)(.*?)(?:[ :](asc|desc))?$/is.exec(term) ?? []
      const expression = expressions.get(key.trim())
      // The error does not quote the key, which is untrusted text.
      if (!expression || (sign && word)) {
        const message = `A sort key must be one of ${[...expressions.keys()].join(', ')}, with - or desc to reverse it`
        throw new UsageError(message, { code: 'Cypherwire.BadSortKey' })
      }
      // A repeat cannot change the order, and would let untrusted text make the query as long as it likes.
      if (used.has(expression)) return []
      used.add(expression)
      return compose(['', sign === '-' || word?.toLowerCase() === 'desc' ? ' DESC' : ''], [expression])
    })
  return items.length === 0 ? fragment('') : compose(['ORDER BY ', ''], [join(items)])
}

/** Quotes a label, relationship type, property key or other name, so that Cypher reads it as exactly that name. */
export function escapeName(name: string): string {
  if (typeof name !== 'string' || name === '' || name.includes('\0')) {
    throw new UsageError('A name in Cypher must be a non-empty string without NUL characters')
  }
  // The server decodes \uXXXX before it looks for the closing backtick, so a backslash could smuggle one in.
  const escaped = name.replace(/\\+u?/g, (run) => (run.endsWith('u') ? run.replaceAll('\\', '\\u005C') : run))
  return `\`${escaped.replaceAll('`', '``')}\``
}

function compose(strings: readonly string[], inserts: readonly unknown[]): Cypher {
  const pieces: string[] = []
  const values: unknown[] = []
  let open = strings[0] ?? ''
  const addValue = (value: unknown): void => {
    pieces.push(open)
    values.push(value)
    open = ''
  }
  inserts.forEach((insert, index) => {
    if (insert instanceof Cypher) {
      open += insert.pieces[0]
      Object.values(insert.parameters).forEach((value, at) => {
        addValue(value)
        open += insert.pieces[at + 1]
      })
    } else if (insert === undefined) {
      throw new UsageError(`Value ${index + 1} of a cypher template is undefined: use null, or an empty fragment`)
    } else addValue(insert)
    open += strings[index + 1]
  })
  return new Cypher([...pieces, open], values)
}

/** A value inside quotes would silently become the text `$p0`, and a name there could close them. */
function checkTemplate(strings: TemplateStringsArray): readonly string[] {
  if (!Array.isArray(strings?.raw)) throw new UsageError('cypher is a template tag: write cypher`…`, not cypher(…)')
  const pieces = strings.raw.map((raw, index) => strings[index] ?? raw)
  const probe = pieces.join('\0')
  for (const { kind, start, end } of tokenize(probe)) {
    if (kind !== 'symbol' && probe.slice(start, end).includes('\0')) {
      const place = kind === 'comment' ? 'a comment' : 'quotes'
      throw new UsageError(
        `A cypher template has a value inside ${place}. Values need no quotes; names need cypher.name()`,
      )
    }
  }
  if (endsInLineComment(probe)) pieces[pieces.length - 1] += '\n'
  checkedTemplates.set(strings, pieces)
  return pieces
}

/** Such a fragment needs a line break, or it would swallow what follows it. */
function endsInLineComment(text: string): boolean {
  const last = [...tokenize(text)].at(-1)
  return last?.kind === 'comment' && !text.startsWith('/*', last.start)
}
