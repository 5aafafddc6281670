import type { Settings } from '../files/settings.js'
import { shownPath } from '../files/text-files.js'
import type { Inspection } from './inspection.js'

/** What keeps the checks or the types from being as exact as they could be. */
export function notesOn(inspection: Inspection, settings: Settings): string[] {
  const notes: string[] = []
  if (!inspection.schemaFile) {
    notes.push(
      `There is no ${shownPath(settings.schemaPath)}, so labels and properties are not checked. \`cypherwire schema pull\` writes it.`,
    )
  }
  if (inspection.integers === 'either') {
    notes.push(
      `A driver has integers: 'bigint', so even counts are number | bigint. If all have, put "cypherwire": { "integers": "bigint" } in package.json.`,
    )
  }
  return notes.map((note) => `note: ${note}`)
}
