// The fixes that an editor offers, and that `check --fix` applies.
import { readFileSync } from 'node:fs'
import { replaceFile, type TextFile } from './files/text-files.js'
import { offsetOf } from './source/query-text.js'
import type { SourceEdit, SourceFix } from './typed/edits.js'
import type { SourceFinding } from './typed/finding.js'
import { parameterFix } from './typed/splice-fix.js'
import type { Workspace } from './workspace.js'

export function fixOf(finding: SourceFinding): SourceFix | undefined {
  return finding.splice ? parameterFix(finding.splice) : finding.fix
}

/** Applies the fixes that leave no doubt, saves the files, and gives the findings that were fixed. */
export function applyCertainFixes(findings: readonly SourceFinding[]): SourceFinding[] {
  const editsByFile = new Map<TextFile, SourceEdit[]>()
  const fixed = findings.filter((finding) => {
    const fix = fixOf(finding)
    const overlaps = (edit: SourceEdit): boolean =>
      editsByFile.get(edit.file)?.some(({ start, end }) => start <= edit.end && edit.start <= end) ?? false
    if (!fix?.isCertain || fix.edits.some(overlaps) || !fix.edits.every(({ file }) => isSavedAsUtf8(file))) return false
    for (const edit of fix.edits) editsByFile.set(edit.file, [...(editsByFile.get(edit.file) ?? []), edit])
    return true
  })
  for (const [file, edits] of editsByFile) {
    const lastFirst = edits.sort((a, b) => b.start - a.start)
    const text = lastFirst.reduce((all, edit) => all.slice(0, edit.start) + edit.text + all.slice(edit.end), file.text)
    replaceFile(file.path, (readFileSync(file.path, 'utf8').startsWith('\uFEFF') ? '\uFEFF' : '') + text)
  }
  return fixed
}

/** Saving any other file would change bytes that no fix is about. */
function isSavedAsUtf8({ path, text }: TextFile): boolean {
  const bytes = readFileSync(path)
  return [text, `\uFEFF${text}`].some((candidate) => bytes.equals(Buffer.from(candidate)))
}

/** Gives the whole `cypher` template at an offset a name, and so its types. The name is that of the code around it. */
export function nameForTag(workspace: Workspace, path: string, offset: number): SourceFix | undefined {
  const { tag } =
    workspace.queriesIn(path).find(({ tag, readings }) => {
      if (!tag || tag.name || tag.place.file.path !== path) return false
      const isHere = readings.some(({ pieces }) => offsetOf(pieces, path, offset) !== undefined)
      const isWhole = readings.some(({ analysis }) => analysis.columns !== undefined)
      return isWhole && (isHere || (tag.place.start <= offset && offset <= tag.place.end))
    }) ?? {}
  // JavaScript has no type arguments.
  if (!tag || /\.[cm]?jsx?$/.test(path)) return undefined

  const { file, start, end } = tag.place
  const declared = /(?:\bfunction\s+|^(?:export\s+)?const\s+|^\s*async\s+(?!function))([A-Za-z_]\w*)/gm
  const wanted = [...file.text.slice(0, start).matchAll(declared)].at(-1)?.[1] ?? 'query'
  const sources = [path, ...workspace.projects.flatMap(({ sources }) => sources)]
  const taken = new Set(sources.flatMap((source) => workspace.queriesIn(source).map(({ tag }) => tag?.name?.text)))
  let name = wanted
  for (let suffix = 2; taken.has(name); suffix++) name = wanted + suffix
  const edits = [{ file, start: end, end, text: `<'${name}'>` }]
  return { title: `Name this query '${name}', to give it types`, isCertain: false, edits }
}
