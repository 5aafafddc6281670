import { mkdir, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type Driver, UsageError } from '../index.js'
import { pathOf, readFolder } from './files.js'
import { readHistory } from './history.js'
import { checkOptions, type MigrationOptions, readOptionNames } from './options.js'
import { openTarget } from './target.js'
import { compareVersions } from './version.js'

/** Where a new migration file goes, and of what kind it is. */
export interface CreateOptions extends MigrationOptions {
  /** With a driver, the version is also above all in the history, where Java classes have versions and no files. */
  db?: Driver | undefined
  /** Default `cypher`. The others make a module. */
  extension?: 'cypher' | 'js' | 'mjs' | 'ts' | 'mts' | undefined
  /** It runs again whenever it changes. */
  repeatable?: boolean | undefined
  /** Adds the file or the function that undoes it. */
  down?: boolean | undefined
}

/** Writes an empty migration with the next version, and gives the paths of its files. */
export async function createMigration(description: string, options: CreateOptions = {}): Promise<string[]> {
  checkOptions(options, [...readOptionNames, 'db', 'extension', 'repeatable', 'down'])
  const { db, extension = 'cypher', repeatable, down } = options
  // neo4j-migrations passes over a file with any other character in its name.
  const unaccented = description.normalize('NFKD').replace(/\p{M}/gu, '')
  const words = unaccented.match(/[a-z\d]+/gi)
  if (!words) throw new UsageError('The description needs a letter from a to z, or a digit')

  const directory = pathOf(options.directory)
  const history = db ? await readHistory(await openTarget(db, options)) : []
  await mkdir(directory, { recursive: true })
  const taken = [...(await readFolder(directory)).files, ...history].map(({ version }) => version)
  const newest = taken.sort(compareVersions).at(-1)?.split('.')[0] ?? '000'
  const version = String(BigInt(newest) + 1n).padStart(newest.length, '0')
  const stem = join(directory, `${repeatable ? 'R' : 'V'}${version}__${words.join('_')}`)

  const files = new Map<string, string>()
  if (extension !== 'cypher') files.set(`${stem}.${extension}`, moduleText(extension.endsWith('ts'), down))
  else {
    files.set(`${stem}.cypher`, '// End each statement with a semicolon.\n')
    if (down) files.set(`${stem}.down.cypher`, '// The statements that undo the migration.\n')
  }
  for (const [path, text] of files) await writeFile(path, text, { flag: 'wx' })
  return [...files.keys()]
}

function moduleText(isTyped: boolean, down: boolean | undefined): string {
  const functions = (down ? ['up', 'down'] : ['up']).map((name) =>
    isTyped
      ? `export async function ${name}(tx: Executor): Promise<void> {}\n`
      : `/** @param {import('cypherwire').Executor} tx */\nexport async function ${name}(tx) {}\n`,
  )
  return [...(isTyped ? ["import type { Executor } from 'cypherwire'\n"] : []), ...functions].join('\n')
}
