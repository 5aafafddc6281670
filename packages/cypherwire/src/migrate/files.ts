import { readdir, readFile, stat } from 'node:fs/promises'
import { isAbsolute, join, relative } from 'node:path'
import { fileURLToPath } from 'node:url'
import { getBOMEncoding } from '@exodus/bytes/encoding-lite.js'
import { faultAt, MigrationError, messageOf } from './error.js'
import { defaultDirectory } from './options.js'
import { compareVersions } from './version.js'

export interface SourceFile {
  /** From the working directory, where the file is below it. */
  readonly path: string
  readonly name: string
  /** With its byte order mark, which counts in the checksum. */
  readonly text: string
}

export interface MigrationFile extends SourceFile {
  readonly version: string
  readonly description: string
  readonly repeatable: boolean
  /** As the history has it. `CATALOG` is the XML format of neo4j-migrations. */
  readonly type: 'CYPHER' | 'JAVASCRIPT' | 'CATALOG'
  readonly down: SourceFile | undefined
}

export interface Folder {
  /** By version. */
  readonly files: readonly MigrationFile[]
  /** Files that are meant to run and cannot. */
  readonly problems: readonly MigrationError[]
  readonly warnings: readonly string[]
}

// neo4j-migrations reads `.down` as the extension, and so passes over these files.
const downEnding = /\.down(?=\.cypher$)/i
const migrationName = /^([VR])(\d+(?:[._]\d+)*)__(.+)\.(cypher|xml|[cm]?[jt]s)$/
const besideModule = /\.(d|test|spec)\.[cm]?[jt]s$/
const nearlyMigrationName = /^([VRU]?\d|[VR]_).*\.(cypher|cql|cyp|[cm]?[jt]s)(\.txt)?$/i
const callbackName = /^(beforeFirstUse|beforeMigrate|afterMigrate)(__.*)?\.cypher$/

/** The names that neo4j-migrations reads. It passes over any other without a word. */
export function isReadByNeo4jMigrations({ name }: MigrationFile): boolean {
  return /^[VR]\d+(?:(?:_\d+)*|(?:\.\d+)*)__[\w ]+\.\w+$/.test(name)
}

export function pathOf(directory: string | URL = defaultDirectory): string {
  const path = typeof directory === 'string' ? directory : fileURLToPath(directory)
  const fromHere = relative('.', path) || '.'
  return fromHere.startsWith('..') || isAbsolute(fromHere) ? path : fromHere
}

export async function readFolder(directory: string | URL | undefined): Promise<Folder> {
  const root = pathOf(directory)
  const listed = await listFiles(root).catch((cause) => {
    const isMissing = cause.code === 'ENOENT' && cause.path === root
    throw new MigrationError(isMissing ? `There is no folder ${root}` : `Cannot read ${root}: ${messageOf(cause)}`)
  })
  const downs = new Map(
    listed.filter(({ name }) => downEnding.test(name)).map((down) => [down.path.replace(downEnding, ''), down]),
  )
  const folder = { files: [] as MigrationFile[], problems: [] as MigrationError[], warnings: [] as string[] }
  for (const { path, name } of listed) {
    if (downEnding.test(name) || besideModule.test(name)) continue
    const [, prefix, version, words, extension] = migrationName.exec(name) ?? []
    if (version && words) {
      const down = downs.get(path)
      downs.delete(path)
      folder.files.push({
        path,
        name,
        text: await readText(path),
        version: version.replaceAll('_', '.'),
        description: words.replaceAll('_', ' '),
        repeatable: prefix === 'R',
        type: extension === 'cypher' ? 'CYPHER' : extension === 'xml' ? 'CATALOG' : 'JAVASCRIPT',
        down: down && { ...down, text: await readText(down.path) },
      })
    } else if (nearlyMigrationName.test(name)) {
      folder.problems.push(faultAt(path, undefined, 'a migration is named like V1__some_words.cypher'))
    } else if (callbackName.test(name)) {
      folder.problems.push(
        faultAt(path, undefined, 'callbacks are not supported. Make it a migration, or move it away'),
      )
    } else if (/\.cypher$/i.test(name)) folder.warnings.push(`${path} is not named like a migration, and is not run`)
  }
  for (const [undone, { path }] of downs) folder.warnings.push(`${path} undoes nothing: there is no ${undone}`)
  folder.files.sort((left, right) => compareVersions(left.version, right.version))
  return folder
}

/** Hidden entries are left out: editors keep copies in them, and a Kubernetes volume keeps one of every file. */
async function listFiles(folder: string): Promise<{ path: string; name: string }[]> {
  const files = []
  for (const name of (await readdir(folder)).sort()) {
    if (name.startsWith('.') || name === 'node_modules') continue
    const path = join(folder, name)
    if ((await stat(path)).isDirectory()) files.push(...(await listFiles(path)))
    else files.push({ path, name })
  }
  return files
}

async function readText(path: string): Promise<string> {
  const bytes = await readFile(path).catch((cause) => Promise.reject(faultAt(path, undefined, messageOf(cause))))
  let text: string
  try {
    text = new TextDecoder(getBOMEncoding(bytes) ?? 'utf-8', { fatal: true, ignoreBOM: true }).decode(bytes)
  } catch {
    throw faultAt(path, undefined, 'this is not UTF-8 text. Save it as UTF-8')
  }
  if (text.includes('\0')) throw faultAt(path, undefined, 'it holds NUL characters. If it is UTF-16, save it as UTF-8')
  return text
}
