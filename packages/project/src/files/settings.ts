import { existsSync, statSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { UsageError } from '@cypherwire/core'
import { z } from 'zod'
import { messageOf, ProjectError } from '../errors.js'
import { isInside, readIfPresent, shownPath } from './text-files.js'

const integerSettings = ['auto', 'number', 'bigint'] as const
export type IntegerSetting = (typeof integerSettings)[number]

/** What the command's flags put before the settings in package.json. Paths start at the working directory. */
export interface SettingOverrides {
  schema?: string | undefined
  out?: string | undefined
  integers?: IntegerSetting | undefined
  /** Only the files that are asked for are read, and the folder is not searched for others. */
  isUnlisted?: boolean
}

/** Where a project's files are, and how its types are written. All paths are absolute. */
export interface Settings {
  readonly root: string
  readonly schemaPath: string
  /** Whether a flag or a setting named the schema file, which must then exist. */
  readonly schemaIsNamed: boolean
  readonly typesPath: string | undefined
  readonly integers: IntegerSetting | undefined
  readonly isUnlisted: boolean
}

const path = z.string('must be a path').min(1, 'must be a path')
const shape = {
  schema: path,
  out: path,
  integers: z.enum(integerSettings, `must be one of ${integerSettings.join(', ')}`),
  exclude: z.array(z.string('must be a pattern'), 'must be a list of patterns'),
}
const manifestSettings = z
  .strictObject(shape, {
    error: (issue) =>
      issue.code === 'unrecognized_keys'
        ? `has no setting "${issue.keys[0]}". Choose from: ${Object.keys(shape).join(', ')}`
        : 'must be an object',
  })
  .partial()

export const defaultSchemaPath = join('neo4j', 'schema.cypher')

/**
 * The settings of the project that holds `path`. Flags come first, then the `cypherwire` key of its package.json, and
 * for `schema` and `integers` then the folders above it.
 */
export function loadSettings(path: string | undefined, flags: SettingOverrides): Settings {
  const root = findRoot(resolve(path ?? '.'))
  const levels = upwards(root).map((folder) => ({ folder, ...settingsIn(folder) }))
  const schemaLevel = levels.find(({ folder, schema }) => schema ?? existsSync(join(folder, defaultSchemaPath)))
  const out = levels[0]?.out
  const typesPath = flags.out === undefined ? out && resolve(root, out) : resolve(flags.out)
  if (typesPath && !/\.d\.[cm]?ts$/.test(typesPath)) {
    throw new UsageError(`The name of the types file must end in .d.ts: ${shownPath(typesPath)}`)
  }
  return {
    root,
    schemaPath: flags.schema
      ? resolve(flags.schema)
      : resolve(schemaLevel?.folder ?? root, schemaLevel?.schema ?? defaultSchemaPath),
    schemaIsNamed: Boolean(flags.schema ?? schemaLevel?.schema),
    typesPath,
    integers: flags.integers ?? levels.find(({ integers }) => integers)?.integers,
    isUnlisted: flags.isUnlisted ?? false,
  }
}

/** A folder and its parents, as far as the top of the repository. */
export function upwards(start: string): string[] {
  const isTop = start === dirname(start) || existsSync(join(start, '.git'))
  return isTop ? [start] : [start, ...upwards(dirname(start))]
}

export const isProjectRoot = (folder: string): boolean =>
  existsSync(join(folder, 'package.json')) || existsSync(join(folder, defaultSchemaPath))

function findRoot(path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false })
  if (!stats) throw new UsageError(`There is no file or folder ${shownPath(path)}`)
  const start = stats.isDirectory() ? path : dirname(path)
  return upwards(start).find(isProjectRoot) ?? (isInside(process.cwd(), start) ? process.cwd() : start)
}

/** The `cypherwire` key of a folder's package.json. One that does not name it is the package manager's to judge. */
export function settingsIn(folder: string): z.infer<typeof manifestSettings> | undefined {
  const path = join(folder, 'package.json')
  const text = readIfPresent(path)
  if (!text?.includes('"cypherwire"')) return undefined
  let given: unknown
  try {
    given = JSON.parse(text)?.cypherwire
  } catch (error) {
    throw new ProjectError(`${shownPath(path)}: ${messageOf(error)}`)
  }
  const { data, error } = manifestSettings.nullish().safeParse(given)
  const issue = error?.issues[0]
  if (issue) throw new ProjectError(`${shownPath(path)}: "${['cypherwire', ...issue.path].join('.')}" ${issue.message}`)
  return data ?? undefined
}
