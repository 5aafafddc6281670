import { brand } from '../api/brand.js'
import { UsageError } from '../api/errors.js'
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
    Object.defineProperty(this, 'pieces', { value: pieces })
  }
}
brand(Cypher, 'Cypher')

export interface CypherTag {
  /** Each value becomes a parameter; each fragment is taken in with its own parameters. */
  (strings: TemplateStringsArray, ...values: unknown[]): Cypher
  /** A label, relationship type or property key, escaped. */
  name(name: string): Cypher
  /** Values or fragments, with a fragment between them: a comma by default. */
  join(items: Iterable<unknown>, separator?: Cypher): Cypher
}

const checkedTemplates = new WeakMap<TemplateStringsArray, readonly string[]>()
const comma = new Cypher([', '], [])

function tag(strings: TemplateStringsArray, ...values: unknown[]): Cypher {
  return compose(checkedTemplates.get(strings) ?? checkTemplate(strings), values)
}

export const cypher: CypherTag = Object.defineProperties(tag as CypherTag, {
  name: { value: (name: string): Cypher => new Cypher([escapeName(name)], []) },
  join: {
    value(items: Iterable<unknown>, separator: Cypher = comma): Cypher {
      if (!(separator instanceof Cypher)) throw new UsageError('The separator must be a fragment, such as cypher` OR `')
      const values = [...items].flatMap((item, index) => (index === 0 ? [item] : [separator, item]))
      return compose(new Array<string>(values.length + 1).fill(''), values)
    },
  },
})

/** Quotes a label, relationship type, property key or other name, so that Cypher reads it as exactly that name. */
export function escapeName(name: string): string {
  if (typeof name !== 'string' || name === '' || name.includes('\0')) {
    throw new UsageError('A name in Cypher must be a non-empty string without NUL characters')
  }
  // The server decodes \uXXXX before it looks for the closing backtick, so a backslash could smuggle one in.
  return `\`${name.replaceAll('`', '``').replace(/\\(?=\\*u)/g, '\\u005C')}\``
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
  // A fragment that ends in a line comment must not swallow what follows it.
  const last = [...tokenize(probe)].at(-1)
  if (last?.kind === 'comment' && probe.startsWith('//', last.start)) pieces[pieces.length - 1] += '\n'
  checkedTemplates.set(strings, pieces)
  return pieces
}
