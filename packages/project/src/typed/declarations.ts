import type { Analysis } from '@cypherwire/analyzer'
import { sentenceOf } from './finding.js'
import { type Integers, objectType, quoted, TypeWriter } from './typescript.js'

/** How the types file begins. A file that does not is someone else's, and is never replaced. */
export const typesFileMark = '// cypherwire types, version '

/** The same queries always give the same text, wherever in the project they are. */
export function printDeclarations(
  queries: readonly (readonly [text: string, analysis: Analysis])[],
  integers: Integers,
  driverPackage: string,
): { text: string; typed: number } {
  const writer = new TypeWriter(integers)
  const entries = queries
    .toSorted(([a], [b]) => (a < b ? -1 : 1))
    .map(([text, analysis]) => ({ text, fields: entryFields(analysis, writer) }))
    .filter(({ fields }) => fields.length > 0)
  const members = entries.flatMap(({ text, fields }) => [
    `    ${quoted(text)}: {`,
    ...fields.map((field) => `      ${field}`),
    '    }',
  ])
  const { imports, helpers } = writer
  // Quoted apart from `from`, since the build of the git package rewrites what looks like an import of ours.
  const specifier = `'${driverPackage}'`
  const lines = [
    `${typesFileMark}1`,
    '// Generated from the queries of this project. Commit it, and run `cypherwire types` rather than editing it.',
    '/* eslint-disable */',
    '// biome-ignore-all lint: generated',
    '// biome-ignore-all format: generated',
    '// biome-ignore-all assist: generated',
    `import type {${imports.length > 0 ? ` ${imports.join(', ')} ` : ''}} from ${specifier}`,
    ...(helpers.length > 0 ? ['', ...helpers] : []),
    '',
    `declare module ${specifier} {`,
    '  // prettier-ignore',
    '  interface Queries {',
    ...members,
    '  }',
    '}',
  ]
  return { text: `${lines.join('\n')}\n`, typed: entries.filter(({ fields }) => fields.length > 1).length }
}

function entryFields({ columns, parameters, findings }: Analysis, writer: TypeWriter): string[] {
  const error = findings.find(({ severity }) => severity === 'error')
  // The compiler would show a double quote with a backslash.
  if (error) return [`error: ${quoted(sentenceOf(error).replaceAll('"', "'"))}`]
  if (!columns || !parameters) return []
  const rowType = (lean: boolean): string =>
    columns.length === 0 ? 'never' : objectType(columns.map(({ name, type }) => [name, writer.column(type, lean)]))
  const [row, lean] = [rowType(false), rowType(true)]
  const sent = objectType(parameters.map(({ name, type }) => [name, writer.parameter(type)]))
  return [
    `parameters: ${parameters.length === 0 ? 'object' : sent}`,
    `row: ${row}`,
    ...(lean === row ? [] : [`lean: ${lean}`]),
    `columns: [${columns.map(({ name }) => quoted(name)).join(', ')}]`,
  ]
}

/** Git changes line ends, and a formatter the quotes, semicolons and line breaks outside the part that it must skip. */
export function sameDeclarations(a: string, b: string): boolean {
  const essence = (text: string): string => {
    const [head = '', ...body] = text.replaceAll('\r\n', '\n').split('interface Queries {')
    return (
      head.replace(/[\s;,'"]/g, '') +
      body
        .join('')
        .replace(/^[ \t]+/gm, '')
        .trimEnd()
    )
  }
  return essence(a) === essence(b)
}
