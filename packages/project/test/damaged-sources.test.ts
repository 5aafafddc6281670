// biome-ignore-all lint/suspicious/noTemplateCurlyInString: the strings are programs
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { header, project } from './project.js'

const program = [
  header,
  "const labels = { a: 'Movie', b: 'Person' }, parts = ['MATCH (m:Movie)'];",
  'export const ask = (text, given = {}) => db.read((tx) => tx.run(text, given));',
  "class Store { #start(label: 'Movie' | 'Person') { return `MATCH (m:${label}) ` }",
  "  list(req) { let text = this.#start(labels[req.query.by]); if (req.a) text += 'WHERE m.title = \\'' + req.body.t + '\\' ';",
  "    for (const part of parts) text = text + part; return ask(text + ' RETURN m {title}', { a: 1 }) } }",
  "parts.push(...more); db.batch([parts.join(' '), { text: 'RETURN $a', parameters }]);",
  "db.write(cypher<'q'>`MATCH (m:${cypher.name(a)}) WHERE ${cypher.and([a && cypher`m.rating > ${a}`, ...b])}",
  "  ${c ? cypher`AND true` : cypher``} SET m.rating = ${d} RETURN m.title AS t ${cypher.orderBy(s, ['t'])}`)",
].join('\n')
const words = program.split(/(\w+|\W)/).filter(Boolean)

test('no edit of a program makes the model throw, or puts a finding outside the file', () => {
  const { workspace, at } = project({ 'a.ts': program })
  const index = fc.nat(words.length - 1)
  const edits = fc.array(fc.tuple(index, fc.nat(3), fc.option(index, { freq: 2 })), { minLength: 1, maxLength: 3 })
  const property = fc.property(edits, (made) => {
    const edited = [...words]
    for (const [start, length, other] of made) edited.splice(start, length, other === null ? '' : words[other])
    const text = edited.join('')
    workspace.setOverlay(at('a.ts'), text)
    for (const { start, end } of workspace.findingsIn(at('a.ts'))) expect(start <= end && end <= text.length).toBe(true)
    expect(workspace.typesFiles()).toHaveLength(1)
  })
  fc.assert(property, { seed: 1, numRuns: 150 })
})
