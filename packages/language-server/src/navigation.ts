// Go to definition, and find references.
import { declarationAt, type GraphName, namesInQuery, namesInSchema } from '@cypherwire/analyzer/internal'
import { type Place, type Project, placeOf, type Workspace } from '@cypherwire/project'
import { cursorAt } from './cursor.js'

/** A label or a type is declared once, and a property once for each label that has it. */
export function definitionsAt(workspace: Workspace, path: string, offset: number): Place[] {
  const cursor = cursorAt(workspace, path, offset)
  const variable = cursor && declarationAt(cursor.reading.text, cursor.offset, cursor.schema)
  if (variable) return [cursor.placeOf(variable)]
  return namesAt(workspace, path, offset).flatMap((name) => declarationsOf(name, workspace.projectOf(path)))
}

/** In the queries of all packages that have the same schema file. */
export function referencesAt(workspace: Workspace, path: string, offset: number, withDeclarations: boolean): Place[] {
  const wanted = namesAt(workspace, path, offset)
  const own = workspace.projectOf(path)
  if (!own || wanted.length === 0) return []
  const places = withDeclarations ? wanted.flatMap((name) => declarationsOf(name, own)) : []
  const { schemaPath } = own.settings
  for (const project of workspace.projects.filter(({ settings }) => settings.schemaPath === schemaPath)) {
    const sources = new Set([...project.sources, ...(project === own ? [path] : [])])
    for (const source of sources) {
      for (const { text, pieces } of workspace.queriesIn(source).flatMap(({ readings }) => readings)) {
        // Only an escape or a backtick can hide a name from a plain search, and few texts have one.
        if (!wanted.some(({ name }) => text.includes(name)) && !/``|\\u/.test(text)) continue
        const found = namesInQuery(text, project.schemaFor(source)).filter((it) =>
          wanted.some((name) => isSame(name, it)),
        )
        for (const name of found) places.push(placeOf(pieces, name))
      }
    }
  }
  // Several calls may share a text, and several texts a fragment.
  return [...new Map(places.map((place) => [`${place.start} ${place.file.path}`, place])).values()]
}

/** Two names, where it may be a label or a relationship type. */
function namesAt(workspace: Workspace, path: string, offset: number): GraphName[] {
  const touching = (names: GraphName[], at: number): GraphName[] =>
    names.filter(({ start, end }) => start <= at && at <= end)
  const schemaFile = workspace.projectOf(path)?.schemaFile
  if (schemaFile?.path === path) return touching(namesInSchema(schemaFile.text), offset)
  const cursor = cursorAt(workspace, path, offset)
  return cursor ? touching(namesInQuery(cursor.reading.text, cursor.schema), cursor.offset) : []
}

function declarationsOf(name: GraphName, project: Project | undefined): Place[] {
  const file = project?.schemaFile
  if (!file) return []
  const found = namesInSchema(file.text).filter((other) => isSame(name, other))
  return found.slice(0, name.kind === 'property' ? undefined : 1).map(({ start, end }) => ({ file, start, end }))
}

/** The `name` of a Person is not that of a City, and that of a node with no known label may be either. */
function isSame(a: GraphName, b: GraphName): boolean {
  const mayShareOwner =
    a.owners.length === 0 || b.owners.length === 0 || a.owners.some((owner) => b.owners.includes(owner))
  return a.kind === b.kind && a.name === b.name && mayShareOwner
}
