import { type Results, shownPath, type TypesFile, type Workspace } from '@cypherwire/project'

/** What keeps the checks or the types from being as exact as they could be. */
export function notesOn(workspace: Workspace, { queries }: Results, typesFiles: readonly TypesFile[]): string[] {
  const used = queries.map(({ anchors }) => workspace.projectOf(anchors[0].file.path) ?? workspace.root)
  const notes = [...new Set(used.length > 0 ? used : [workspace.root])]
    .filter(({ schemaFile, schemaDamage }) => !schemaFile && !schemaDamage)
    .map(
      ({ settings }) =>
        `There is no ${shownPath(settings.schemaPath)}, so labels and properties are not checked. \`cypherwire schema pull\` writes it.`,
    )
  if (typesFiles.some(({ integers }) => integers === 'either')) {
    notes.push(
      `A driver has integers: 'bigint', so even counts are number | bigint. If all have, put "cypherwire": { "integers": "bigint" } in package.json.`,
    )
  }
  return notes.map((note) => `note: ${note}`)
}
