import { inferSchema, parseSchema, printSchema, type Schema } from '@cypherwire/analyzer'
import {
  counted,
  DamagedSchema,
  loadSettings,
  parseSchemaFile,
  readIfPresent,
  replaceFile,
  shownPath,
} from '@cypherwire/project'
import { CommandError } from '../failure.js'
import { printUnlessClosed, say, type Terminal } from '../terminal.js'
import type { ProjectFlags } from '../typed/flags.js'
import { describeChanges } from './changes.js'
import { checksumOf, recordedChecksum, withChecksum } from './checksum.js'
import type { LiveFlags } from './flags.js'
import { readDatabase } from './live.js'

interface SaveFlags {
  force?: true
  dryRun?: true
}

export interface PullFlags extends ProjectFlags, LiveFlags, SaveFlags {}

const emptySchema: Schema = { nodes: [], relationships: [], procedures: [], functions: [] }

export async function pullSchema(folder: string | undefined, flags: PullFlags, terminal: Terminal): Promise<void> {
  const { schemaPath } = loadSettings(folder, flags)
  // A damaged file is reported now, and not after a long read.
  presentFile(schemaPath, flags)
  await saveSchema(schemaPath, inferSchema(await readDatabase(flags, terminal, 'all')), flags, terminal)
}

/** Shows how a pulled schema differs from the file, and writes it unless that would lose somebody's edits. */
export async function saveSchema(path: string, pulled: Schema, flags: SaveFlags, terminal: Terminal): Promise<void> {
  const name = shownPath(path)
  const text = withChecksum(printSchema(pulled))
  const present = presentFile(path, flags)
  // Read back, so that both sides have only what a file can say.
  const changes = present || flags.dryRun ? describeChanges(present?.schema ?? emptySchema, parseSchema(text)) : []
  const isEdited = present !== undefined && recordedChecksum(present.text) !== checksumOf(present.text)

  if (isEdited && !flags.force && (changes.length === 0 || recordedChecksum(present.text) === checksumOf(text))) {
    const reason = changes.length === 0 ? 'it agrees with the database' : 'the database is as at the last pull'
    const { neo4jVersion } = pulled
    if (neo4jVersion && neo4jVersion !== present.schema.neo4jVersion) {
      say(terminal, `note: To name the server's version in ${name}, give it the line: // @neo4j ${neo4jVersion}`)
    }
    return say(terminal, `${name} has been edited, and is kept: ${reason}. --force replaces it.`)
  }
  await printUnlessClosed(terminal, changes.map((line) => `${line}\n`).join(''))
  if (flags.dryRun) return say(terminal, `${counted(changes.length, 'change')}. Nothing was written.`)
  if (isEdited && !flags.force) {
    throw new CommandError(
      `${name} has been edited, and is kept. Make the changes above by hand, or replace the file and its edits with --force`,
    )
  }

  const labels = pulled.nodes.filter(({ label }) => label !== null)
  const size = `${counted(labels.length, 'label')} and ${counted(pulled.relationships.length, 'relationship type')}`
  if (present?.text.replaceAll('\r\n', '\n') === text) return say(terminal, `${name} is unchanged: ${size}.`)
  replaceFile(path, text)
  const outcome = present
    ? `, ${changes.length === 0 ? 'no change but in counts or the header' : counted(changes.length, 'change')}`
    : ''
  say(terminal, `Wrote ${name}: ${size}${isEdited ? ', in place of the edited file' : outcome}.`)
}

function presentFile(path: string, { force }: SaveFlags): { text: string; schema: Schema } | undefined {
  const text = readIfPresent(path)
  if (!text?.trim()) return undefined
  try {
    return parseSchemaFile({ path, text })
  } catch (error) {
    if (!(error instanceof DamagedSchema)) throw error
    if (force) return { text, schema: emptySchema }
    throw new CommandError(`${error.message} Mend the file, or replace it with --force.`)
  }
}
