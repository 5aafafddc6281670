export const componentFile = /\.(?:vue|svelte|astro)$/

const frontMatter = /^\s*---([\s\S]*?)^---/dmy
/** A comment is matched so that a script inside it is passed over. An attribute may hold `>`, as Vue's `generic` does. */
const scriptOrComment =
  /<!--[\s\S]*?(?:-->|$)|<script(\s(?:"[^"]*"|'[^']*'|[^'"<>])*)?(?<!\/)>([\s\S]*?)(?:<\/script\s*>|$)/dg
const dataScript = /\btype\s*=\s*["']?[^"'\s]*(?:json|importmap|template|html)/

/** The scripts of a Vue, Svelte or Astro file, at their own offsets, with the markup blanked. */
export function scriptsIn(path: string, text: string): string {
  frontMatter.lastIndex = 0
  const front = path.endsWith('.astro') ? frontMatter.exec(text)?.indices?.[1] : undefined
  const ranges = front ? [front] : []
  scriptOrComment.lastIndex = front?.[1] ?? 0
  for (const { 1: attributes = '', indices } of text.matchAll(scriptOrComment)) {
    if (indices?.[2] && !dataScript.test(attributes)) ranges.push(indices[2])
  }
  // The line break and the semicolon keep one script from continuing the one before.
  return ranges.reduce((kept, [start, end]) => `${kept && `${kept}\n;`}`.padEnd(start) + text.slice(start, end), '')
}
