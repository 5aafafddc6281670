import { execFile } from 'node:child_process'
import { readdir, readFile, realpath } from 'node:fs/promises'
import { homedir } from 'node:os'
import { delimiter, dirname, join } from 'node:path'
import { promisify } from 'node:util'
import { fromCondaForge } from '../local/conda.js'
import type { DownloadOptions } from '../local/download-cache.js'
import { missingTool } from './missing-tools.js'
import { isBefore44, majorOf } from './settings.js'

export interface Java {
  home: string
  executable: string
  major: number
  isFromConda?: boolean
}

const executableName = process.platform === 'win32' ? 'java.exe' : 'java'

/** The oldest installed Java that can run this Neo4j, since a server may predate the newer ones; else conda-forge's. */
export async function findJava(version: string, options: DownloadOptions = {}): Promise<Java> {
  const needed = majorOf(version) < 5 ? 11 : majorOf(version) === 5 ? 17 : 21
  // Before 4.4 a server reaches into parts of Java that later ones have closed or changed.
  const isExact = isBefore44(version)
  const inspected = await Promise.all((await candidates()).map(inspect))
  const found = inspected.filter((java) => java !== undefined).sort((a, b) => a.major - b.major)
  const suitable = found.find((java) => (isExact ? java.major === needed : java.major >= needed))
  const java = suitable ?? (process.env.CYPHERWIRE_TEST_JAVA_HOME ? undefined : await condaJava(needed, options))
  if (java) return java

  const seen = found.length > 0 ? `only Java ${[...new Set(found.map((java) => java.major))].join(', ')}` : 'no Java'
  const problem = `Neo4j ${version} needs Java ${needed}${isExact ? '' : ' or later'}, and ${seen} was found.`
  throw missingTool('JavaMissing', problem, needed)
}

async function condaJava(major: number, options: DownloadOptions): Promise<Java | undefined> {
  const wanted = { name: `Java ${major}`, spec: `openjdk=${major}`, withDependencies: true }
  const prefix = await fromCondaForge(wanted, options)
  if (!prefix) return undefined
  const [executable] = await existing(['lib/jvm/bin', 'Library/lib/jvm/bin', 'bin'].map((bin) => join(prefix, bin)))
  return executable ? { home: homeOf(executable), executable, major, isFromConda: true } : undefined
}

async function candidates(): Promise<string[]> {
  const { CYPHERWIRE_TEST_JAVA_HOME: chosen, PATH: path = '' } = process.env
  if (chosen) return existing([join(chosen, 'bin')])

  // CI services name each of their JDKs in a variable such as JAVA_HOME_11_X64.
  const homes = Object.entries(process.env).flatMap(([name, home]) => (/^JAVA_HOME(_\d|$)/.test(name) && home) || [])
  const inUse = await existing([...homes.map((home) => join(home, 'bin')), ...path.split(delimiter)])
  // Installed JDKs sit side by side.
  const shelves = inUse.map((executable) => dirname(homeOf(executable)))
  shelves.push('/usr/lib/jvm', '/Library/Java/JavaVirtualMachines', join(homedir(), '.sdkman/candidates/java'))
  const folders: string[] = []
  for (const shelf of new Set(shelves)) {
    for (const name of await readdir(shelf).catch(() => [])) {
      folders.push(join(shelf, name, 'bin'), join(shelf, name, 'Contents/Home/bin'))
    }
  }
  return [...new Set([...inUse, ...(await existing(folders))])]
}

async function existing(folders: readonly string[]): Promise<string[]> {
  const paths = await Promise.all(folders.map((folder) => realpath(join(folder, executableName)).catch(() => '')))
  return paths.filter((path) => path !== '')
}

function homeOf(executable: string): string {
  return dirname(dirname(executable))
}

async function inspect(executable: string): Promise<Java | undefined> {
  // A version manager's shim has no release file, and must be asked.
  const description = await readFile(join(homeOf(executable), 'release'), 'utf8')
    .catch(async () => (await promisify(execFile)(executable, ['-version'], { timeout: 20_000 })).stderr)
    .catch(() => '')
  const major = /(?:JAVA_VERSION=|version )"(?:1\.)?(\d+)/.exec(description)?.[1]
  return major ? { home: homeOf(executable), executable, major: Number(major) } : undefined
}
