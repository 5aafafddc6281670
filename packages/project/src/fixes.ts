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
  const fixes = findings.flatMap((finding) => {
    const fix = fixOf(finding)
    return fix?.isCertain ? { finding, edits: fix.edits } : []
  })
  for (const file of new Set(fixes.flatMap(({ edits }) => edits.map(({ file }) => file)))) {
    if (isSavedAsUtf8(file)) editsByFile.set(file, [])
  }
  const isFree = (edit: SourceEdit): boolean =>
    editsByFile.get(edit.file)?.every(({ start, end }) => edit.end < start || end < edit.start) ?? false
  const fixed = fixes.flatMap(({ finding, edits }) => {
    if (!edits.every(isFree)) return []
    for (const edit of edits) editsByFile.get(edit.file)?.push(edit)
    return finding
  })
  for (const [file, edits] of editsByFile) {
    edits.sort((a, b) => a.start - b.start)
    const parts = edits.map(({ start, text }, index) => file.text.slice(edits[index - 1]?.end ?? 0, start) + text)
    const text = parts.join('') + file.text.slice(edits.at(-1)?.end)
    replaceFile(file.path, (readFileSync(file.path, 'utf8').startsWith('\uFEFF') ? '\uFEFF' : '') + text)
  }
  return fixed
}

/** Saving any other file would change bytes that no fix is about. */
function isSavedAsUtf8({ path, text }: TextFile): boolean {
  const bytes = readFileSync(path)
  return [text, `\uFEFF${text}`].some((candidate) => bytes.equals(Buffer.from(candidate)))
}

/** Of a function, a method, or a constant that holds a function or a template. */
const declaration =
  /\bfunction\s+(\w+)|\bconst\s+(\w+)\s*=\s*(?:async\b|\(|\w+\s*=>|cypher\b|$)|^[ \t]*(?:(?:async|static|public|private|protected) )*(?!(?:if|for|while|switch|catch)\b)(\w+)\([^()\n]*\)[^=;\n]{0,200}\{/gm

/** JavaScript has no type arguments. */
const isTypeScript = ({ path, text }: TextFile): boolean =>
  /\.(?:vue|svelte)$/.test(path) ? /\blang=["']?ts/.test(text) : !/\.[cm]?jsx?$/.test(path)

/** Gives the whole `cypher` template at an offset a name, and so its types. The name is that of the code around it. */
export function nameForTag(workspace: Workspace, path: string, offset: number): SourceFix | undefined {
  const { tag } =
    workspace.queriesIn(path).find(({ tag, readings }) => {
      if (!tag || tag.name || tag.place.file.path !== path) return false
      const isHere = readings.some(({ pieces }) => offsetOf(pieces, path, offset) !== undefined)
      const isWhole = readings.some(({ analysis }) => analysis.columns !== undefined)
      return isWhole && (isHere || (tag.place.start <= offset && offset <= tag.place.end))
    }) ?? {}
  if (!tag || !isTypeScript(tag.place.file)) return undefined

  const { file, start, end } = tag.place
  const wanted = [...file.text.slice(0, start).matchAll(declaration)].at(-1)?.slice(1).find(Boolean) ?? 'query'
  const sources = [path, ...workspace.projects.flatMap(({ sources }) => sources)]
  const taken = new Set(sources.flatMap((source) => workspace.queriesIn(source).map(({ tag }) => tag?.name?.text)))
  let name = wanted
  for (let suffix = 2; taken.has(name); suffix++) name = wanted + suffix
  const edits = [{ file, start: end, end, text: `<'${name}'>` }]
  return { title: `Name this query '${name}', to give it types`, isCertain: false, edits }
}
