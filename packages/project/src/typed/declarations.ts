import type { Analysis } from '@cypherwire/analyzer'
import { DriverTypes, type Integers, type NamedQuery } from './driver-types.js'
import { DropInTypes, type IntegerForm } from './drop-in-types.js'
import { sentenceOf } from './finding.js'
import { type TypeWriter, UsedNames } from './type-writer.js'
import { type Member, quoted } from './typescript.js'

/** How the types file begins. A file that does not is someone else's, and is never replaced. */
export const typesFileMark = '// cypherwire types, version '

/** What a types file is made from. */
export interface Declared {
  readonly texts: readonly (readonly [text: string, analysis: Analysis])[]
  readonly named: readonly NamedQuery[]
  readonly integers: Integers
  /** The name under which the sources import the driver, if they do. */
  readonly driverPackage: string | undefined
  /** The same for the drop-in package. */
  readonly dropInPackages: readonly string[]
  /** Empty if no source makes a drop-in driver. */
  readonly dropInIntegers: readonly IntegerForm[]
  /** Relative paths to the types files of the packages whose sources this one imports. */
  readonly references: readonly string[]
}

type Entry = readonly [key: string, members: readonly Member[]]

/** The same queries always give the same text, wherever in the project they are. */
export function printDeclarations(declared: Declared): { text: string; typed: number } {
  const { texts, named, dropInPackages } = declared
  const driverPackage = declared.driverPackage ?? (dropInPackages.length === 0 ? 'cypherwire' : undefined)
  const names = new UsedNames()
  const imports: string[] = []
  const modules: [specifier: string, entries: Entry[]][] = []
  // Quoted apart from `from`, since the build of the git package rewrites what looks like an import of ours.
  const specifierOf = (name: string): string => `'${name}'`

  if (driverPackage) {
    const analyses = [...texts.map(([, analysis]) => analysis), ...named.flatMap((query) => query.analyses)]
    const parameters = analyses.flatMap((analysis) => analysis.parameters ?? [])
    const writer = new DriverTypes(names, declared.integers, parameters)
    const ofNames = named.map((query): Entry => [query.name, errorIn(query.analyses) ?? writer.namedEntry(query)])
    modules.push([specifierOf(driverPackage), [...entriesOf(texts, writer), ...ofNames]])
    const list = writer.imports.length > 0 ? ` ${writer.imports.join(', ')} ` : ''
    imports.push(`import type {${list}} from ${specifierOf(driverPackage)}`)
  }
  const dropIns = dropInPackages.toSorted().map(specifierOf)
  if (dropIns.length > 0) {
    const entries = entriesOf(texts, new DropInTypes(names, declared.dropInIntegers))
    for (const specifier of dropIns) modules.push([specifier, entries])
    imports.push(`import type * as neo4j from ${dropIns[0]}`)
  }

  const lines = [
    `${typesFileMark}2`,
    '// Generated from the queries of this project. Commit it, and run `cypherwire types` rather than editing it.',
    '/* eslint-disable */',
    '// biome-ignore-all lint: generated',
    '// biome-ignore-all format: generated',
    '// biome-ignore-all assist: generated',
    ...declared.references.map((path) => `/// <reference path=${quoted(path)} />`),
    ...imports,
    ...(names.helpers.length > 0 ? ['', ...names.helpers] : []),
    ...modules.flatMap(([specifier, entries]) => printModule(specifier, entries)),
  ]
  const typed = modules[0]?.[1].filter(([, members]) => members.some(([name]) => name === 'row')).length ?? 0
  return { text: `${lines.join('\n')}\n`, typed }
}

function entriesOf(texts: Declared['texts'], writer: TypeWriter): Entry[] {
  return texts.flatMap(([text, analysis]): Entry[] => {
    const members = errorIn([analysis]) ?? (analysis.columns && analysis.parameters && writer.entry(analysis))
    return members ? [[text, members]] : []
  })
}

function errorIn(analyses: readonly Analysis[]): Member[] | undefined {
  const error = analyses.flatMap(({ findings }) => findings).find(({ severity }) => severity === 'error')
  // The compiler would show a double quote with a backslash.
  return error && [['error', quoted(sentenceOf(error).replaceAll('"', "'"))]]
}

function printModule(specifier: string, entries: readonly Entry[]): string[] {
  const members = [...new Map(entries)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .flatMap(([key, fields]) => [
      `    ${quoted(key)}: {`,
      ...fields.map(([name, type]) => `      ${name}: ${type}`),
      '    }',
    ])
  return ['', `declare module ${specifier} {`, '  // prettier-ignore', '  interface Queries {', ...members, '  }', '}']
}

/**
 * Git changes line ends, and a formatter the quotes, semicolons and line breaks outside the parts that it must skip. A
 * file of an earlier version is current if it says the same.
 */
export function sameDeclarations(a: string, b: string): boolean {
  const essence = (text: string): string => {
    const [head = '', ...body] = text.replaceAll('\r\n', '\n').split('interface Queries {')
    const entries = body
      .join('')
      .replace(/^[ \t]+|^declare module .*/gm, (line) => line.trim().replaceAll('"', "'"))
      .trimEnd()
    return head.replace(/(?<=cypherwire types, version )\d+|[\s;,'"]/g, '') + entries
  }
  return essence(a) === essence(b)
}
