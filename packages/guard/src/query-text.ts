const fence = /^[ \t]*(?:```|~~~)/gm

/** The query in what a model wrote: without a code fence and the prose around it, and without last semicolons. */
export function queryIn(text: string): { query: string; offset: number } {
  let [start, end] = fencedPart(text) ?? [0, text.length]
  while (start < end && /\s/.test(text.charAt(start))) start++
  while (start < end && /[\s;]/.test(text.charAt(end - 1))) end--
  // Markdown's inline code. No query begins with a backtick.
  if (text[start] === '`' && text[end - 1] === '`' && end - start > 2) [start, end] = [start + 1, end - 1]
  return { query: text.slice(start, end), offset: start }
}

/** Of two blocks none is chosen, and the text is then refused as bad syntax. */
function fencedPart(text: string): [start: number, end: number] | undefined {
  const [opening, closing, another] = text.matchAll(fence)
  if (!opening || another) return undefined
  const afterMarks = opening.index + opening[0].length
  // A word alone on the fence's line names the language, and `cypher` does even with the query behind it.
  const [language = ''] = /^[`~]*(?:[ \t]*(?:[\w-]+[ \t]*)?\r?\n|cypher (?!\d))?/i.exec(text.slice(afterMarks)) ?? []
  const start = afterMarks + language.length
  const end = closing?.index ?? text.lastIndexOf('```')
  return [start, end >= start ? end : text.length]
}
