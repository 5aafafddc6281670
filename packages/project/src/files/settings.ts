import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UsageError } from '@cypherwire/core'
import { messageOf, ProjectError } from '../errors.js'
import { isInside, readIfPresent, shownPath } from './text-files.js'

const integerSettings = ['auto', 'number', 'bigint'] as const
export type IntegerSetting = (typeof integerSettings)[number]

/** What the command's flags put before the settings in package.json. Paths start at the working directory. */
export interface SettingOverrides {
  schema?: string
  out?: string
  integers?: IntegerSetting
}

/** Where a project's files are, and how its types are written. All paths are absolute. */
export interface Settings {
  readonly root: string
  readonly schemaPath: string
  /** Whether a flag or a setting named the schema file, which must then exist. */
  readonly schemaIsNamed: boolean
  readonly typesPath: string | undefined
  readonly integers: IntegerSetting | undefined
  /** Patterns as in `.gitignore`. */
  readonly exclude: readonly string[]
}

interface ManifestSettings {
  schema?: string
  out?: string
  integers?: IntegerSetting
  exclude?: string[]
}

export const defaultSchemaPath = join('neo4j', 'schema.cypher')

/** The settings of the project that holds `path`. Flags come before the `cypherwire` key of its package.json. */
export function loadSettings(path: string | undefined, flags: SettingOverrides): Settings {
  const root = findRoot(resolve(path ?? '.'))
  const manifest = readManifestSettings(join(root, 'package.json'))
  const named = (flag: string | undefined, setting: string | undefined): string | undefined =>
    flag === undefined ? setting && resolve(root, setting) : resolve(flag)
  const schemaPath = named(flags.schema, manifest.schema)
  const typesPath = named(flags.out, manifest.out)
  if (typesPath && !/\.d\.[cm]?ts$/.test(typesPath)) {
    throw new UsageError(`The name of the types file must end in .d.ts: ${shownPath(typesPath)}`)
  }
  return {
    root,
    schemaPath: schemaPath || nearestSchemaPath(root),
    schemaIsNamed: Boolean(schemaPath),
    typesPath: typesPath || undefined,
    integers: flags.integers ?? manifest.integers,
    exclude: manifest.exclude ?? [],
  }
}

/** A folder and its parents, as far as the top of the repository. */
function* upwards(start: string): Iterable<string> {
  for (let folder = start; ; folder = dirname(folder)) {
    yield folder
    if (folder === dirname(folder) || existsSync(join(folder, '.git'))) return
  }
}

function findRoot(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) throw new UsageError(`There is no file or folder ${shownPath(path)}`)
  const start = stats.isDirectory() ? path : dirname(path)
  for (const folder of upwards(start)) {
    if (existsSync(join(folder, 'package.json')) || existsSync(join(folder, defaultSchemaPath))) return folder
  }
  return isInside(process.cwd(), start) ? process.cwd() : start
}

/** The packages of one repository may share a schema file at its top. */
function nearestSchemaPath(root: string): string {
  const candidates = [...upwards(root)].map((folder) => join(folder, defaultSchemaPath))
  return candidates.find((path) => existsSync(path)) ?? join(root, defaultSchemaPath)
}

const isText = (value: unknown): boolean => typeof value === 'string'

const settingChecks: Record<string, [expected: string, fits: (value: unknown) => boolean]> = {
  schema: ['a path', isText],
  out: ['a path', isText],
  integers: [`one of ${integerSettings.join(', ')}`, (value) => integerSettings.includes(value as IntegerSetting)],
  exclude: ['a list of patterns', (value) => Array.isArray(value) && value.every(isText)],
}

function readManifestSettings(path: string): ManifestSettings {
  const refuse = (reason: string): never => {
    throw new ProjectError(`${shownPath(path)}: ${reason}`)
  }
  const text = readIfPresent(path) ?? '{}'
  let settings: unknown
  try {
    settings = JSON.parse(text)?.cypherwire ?? {}
  } catch (error) {
    refuse(messageOf(error))
  }
  if (typeof settings !== 'object' || Array.isArray(settings)) refuse('"cypherwire" must be an object')
  for (const [name, value] of Object.entries(settings as object)) {
    const check = Object.hasOwn(settingChecks, name) ? settingChecks[name] : undefined
    if (!check) refuse(`"cypherwire" has no setting "${name}". Choose from: ${Object.keys(settingChecks).join(', ')}`)
    else if (!check[1](value)) refuse(`"cypherwire.${name}" must be ${check[0]}`)
  }
  return settings as ManifestSettings
}
