import { tokenize } from '@cypherwire/core/internal'
import type { ImportFlags } from './flags.js'
import { LineError, quoted } from './source.js'
import { type ColumnType, typeNamed } from './types/index.js'
import type { Spelling } from './types/reading.js'

const roles = ['ID', 'LABEL', 'START_ID', 'END_ID', 'TYPE', 'IGNORE'] as const
export type Role = (typeof roles)[number]

/** What the header says about one column. */
export interface Heading {
  /** As it is written. */
  readonly text: string
  readonly name: string
  readonly role?: Role | undefined
  /** The `Person` of `:START_ID(Person)`. */
  readonly idSpace?: string | undefined
  /** From `:ID{label:Person}`. */
  readonly label?: string | undefined
  readonly type?: ColumnType | undefined
  readonly spelling?: Spelling
}

export function plainHeading(text: string): Heading {
  return { text, name: text, role: text === '' ? 'IGNORE' : undefined }
}

export function isAdminHeading({ role, spelling }: Heading): boolean {
  return spelling !== undefined || (role !== undefined && role !== 'IGNORE')
}

/**
 * Reads the notation of `neo4j-admin import`, unless other colons show that it is not meant, as with `dc:title` beside
 * `dc:date`. A column that `--type` names whole is plain too. Throws for notation that has no equal here.
 */
export function headingsOf(names: readonly string[], line: number, flags: ImportFlags): Heading[] {
  const whole = new Set(flags.type?.map(([column]) => column))
  const parsed = names.map((name) => (whole.has(name) ? undefined : adminHeading(name)))
  const hasOtherColons = names.some((name) => /^\w+:\w+$/.test(name) && !adminHeading(name))
  const hasRoles = parsed.some((heading) => heading?.role && heading.role !== 'IGNORE')
  return names.map((name, index) => {
    const heading = parsed[index]
    if (heading && (hasRoles || !hasOtherColons || heading.role)) return heading
    const isNotation = /^:[+-]?[A-Z]|:\s*vector\s*\{/.test(name) || (hasRoles && /^\w+:\w+(\[\])?$/.test(name))
    if (!isNotation || whole.has(name) || flags.ignore?.includes(name)) return plainHeading(name)
    const advice = 'To store it as a plain column, give --type with its whole heading, and --rename; or --ignore it'
    throw new LineError(line, `import does not read neo4j-admin's ${quoted(name)}. ${advice}`)
  })
}

function adminHeading(text: string): Heading | undefined {
  if (text.length > 500) return undefined
  const [, before = '', word = '', idSpace, optionText = ''] =
    /^([^{]*?)\s*:\s*(\w+(?:\[\])?)(?:\(([^()]*)\))?(?:\{(.*)\})?$/.exec(text) ?? []
  const options = new Map(
    [...optionText.matchAll(/([\w-]+)["']?\s*:\s*["']?([^,"']*)/g)].map(([, key, value]) => [
      key?.toLowerCase(),
      value?.trim(),
    ]),
  )
  // In lower case, `user:id` is more likely a name.
  const role = roles.find((name) => name === (before ? word : word.toUpperCase()))
  if (role) {
    // neo4j-admin does not store an id that has no name, but a later import of relationships needs it.
    const name = before || (role === 'ID' ? 'id' : `:${role}`)
    const type = typeNamed(role === 'LABEL' ? 'list' : (options.get('id-type') ?? ''))
    return { text, name, role, idSpace, type, label: options.get('label') }
  }
  const type = typeNamed(word)
  if (!type || !before || idSpace !== undefined) return undefined
  const pointFormat = /^wgs/i.test(options.get('crs') ?? '') ? 'lon,lat' : undefined
  return { text, name: before, type, spelling: { timezone: options.get('timezone'), pointFormat, hasExactItems: true } }
}

/** The columns that flags name, in the order in which their spelling counts. */
export function columnsNamedBy(flags: ImportFlags): string[] {
  return [
    ...columnsUsedBy(flags.query ?? ''),
    ...(flags.key ?? []),
    ...(flags.keep ?? []),
    ...[...(flags.from ?? []), ...(flags.to ?? [])].flatMap(({ column }) => column ?? []),
    ...(flags.type ?? []).map(([column]) => column),
    ...(flags.dateFormat ?? []).flatMap(({ column }) => column ?? []),
    ...(flags.rename ?? []).map(([column]) => column),
    ...(flags.ignore ?? []),
  ]
}

/** A mistyped `row.name` would be null in every row, and the server would not complain. */
export function columnsUsedBy(query: string): string[] {
  const tokens = [...tokenize(query)].filter(({ kind }) => kind !== 'space' && kind !== 'comment')
  const isDot = (index: number): boolean => query[tokens[index]?.start ?? -1] === '.'
  return tokens.flatMap(({ kind, name }, index) =>
    kind === 'name' && name === 'row' && !isDot(index - 1) && isDot(index + 1) ? (tokens[index + 2]?.name ?? []) : [],
  )
}
