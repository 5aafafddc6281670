import { parseSchema, type Schema, SchemaFileError } from '@cypherwire/analyzer'
import { ProjectError } from '../errors.js'
import type { SourceFinding } from '../typed/finding.js'
import type { Settings } from './settings.js'
import { linesOf, readIfPresent, shownPath, type TextFile } from './text-files.js'

export interface SchemaFile extends TextFile {
  readonly schema: Schema
}

export class DamagedSchema extends ProjectError {
  readonly finding: SourceFinding

  constructor(file: TextFile, { message, line, column }: SchemaFileError) {
    super(`${shownPath(file.path)}:${line}:${column}: ${message}`)
    const start = linesOf(file).startOf(line) + column - 1
    this.finding = { file, start, end: start, code: 'damaged-schema', severity: 'error', message }
  }
}

export function missingSchema({ schemaPath }: Settings): ProjectError {
  return new ProjectError(`There is no schema file ${shownPath(schemaPath)}. \`cypherwire schema pull\` writes it`)
}

export function parseSchemaFile(file: TextFile): SchemaFile {
  try {
    return { ...file, schema: parseSchema(file.text) }
  } catch (error) {
    throw error instanceof SchemaFileError ? new DamagedSchema(file, error) : error
  }
}

/** Undefined if the project has none. */
export function readSchemaFile(settings: Settings): SchemaFile | undefined {
  const path = settings.schemaPath
  const text = readIfPresent(path)
  if (text === undefined && settings.schemaIsNamed) throw missingSchema(settings)
  return text === undefined ? undefined : parseSchemaFile({ path, text })
}
