// Between the protocol's places, which are URIs, lines and columns, and the project's, which are paths and offsets.
import { fileURLToPath, pathToFileURL } from 'node:url'
import { linesOf, type Place, type TextFile } from '@cypherwire/project'
import type { Location, Position, Range } from 'vscode-languageserver'

/** Undefined for a document that is no file of this machine, such as an untitled buffer or one side of a diff. */
export function pathOf(uri: string): string | undefined {
  try {
    return fileURLToPath(uri)
  } catch {
    return undefined
  }
}

export const uriOf = ({ path }: TextFile): string => pathToFileURL(path).href

export function rangeOf({ file, start, end }: Place): Range {
  const positionOf = (offset: number): Position => {
    const { line, column } = linesOf(file).positionOf(offset)
    return { line: line - 1, character: column - 1 }
  }
  return { start: positionOf(start), end: positionOf(end) }
}

export const locationOf = (place: Place): Location => ({ uri: uriOf(place.file), range: rangeOf(place) })
