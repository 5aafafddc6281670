import type { ImportFlags } from '../flags.js'
import type { Source } from '../source.js'
import { openCsv } from './csv.js'
import { openJson } from './json.js'

/** The format is the flag's, or else the extension's, or else what the text looks like. */
export async function openSource(
  file: string,
  text: AsyncGenerator<string>,
  flags: ImportFlags,
  wanted: readonly string[],
  note: (message: string) => void,
): Promise<Source> {
  let start = ''
  while (/^[\s[{]*$/.test(start)) {
    const { done, value } = await text.next()
    if (done) break
    start += value
  }
  const looksLikeJson =
    /\.(ndjson|jsonl|json)(\.gz)?$/i.test(file) || /^\s*(\[\s*)?\{\s*["}]|^\s*\[\s*\]\s*$/.test(start)
  const isJson = flags.format ? flags.format !== 'csv' : looksLikeJson
  return isJson ? openJson(start, text) : openCsv(start, text, flags, wanted, note)
}
