import { expect, test } from 'vitest'
import { analyze, parseSchema } from '../src/index.js'
import { schema, show } from './support.js'

test.each([
  ['MATCH (m:Movie) WHERE m.released > $year RETURN m LIMIT $n', 'year: integer|float; n: integer'],
  ['MATCH (m:Movie {title: $title}) SET m.tagline = $tagline', 'title: string; tagline: string|null'],
  ['MATCH (m:Movie) WHERE m.title IN $titles AND $genre IN m.genres RETURN m', 'titles: [string]; genre: string'],
  ['MATCH (m:Movie) WHERE m.title IN [$a, $b] RETURN m', 'a: string; b: string'],
  ['MATCH (m:Movie) WHERE $q IS NULL OR m.title CONTAINS $q RETURN m', 'q: string|null'],
  ['MATCH (m:Movie) WHERE m.title = $key OR m.released = $key RETURN m', 'key: integer|string'],
  [
    'MATCH (m:Movie) WHERE m.opened < $day + duration({days: 1}) AND m.opened > $since RETURN m',
    'day: date|localTime|zonedTime|localDateTime|zonedDateTime|duration; since: date',
  ],
  ['MATCH (m:Movie) SET m.title = coalesce($title, m.title)', 'title: string|null'],
  ['MATCH (m:Movie) SET m.title = toUpper($a), m.tagline = toUpper($b)', 'a: string; b: string|null'],
  ['WITH $`the title` AS t MATCH (m:Movie {title: t}) RETURN $0', 'the title: string; 0: any'],
  [
    'UNWIND $rows AS row MERGE (p:Person {name: row.name}) SET p.born = row.born',
    'rows: [{name: string, born?: integer|null}]',
  ],
  [
    'UNWIND $rows AS row UNWIND row.cast AS actor MATCH (p:Person {name: actor.name}) RETURN p',
    'rows: [{cast: [{name: string}]}]',
  ],
  ['FOREACH (name IN $names | CREATE (:Person {name: name}))', 'names: [string]'],
  ['CREATE (:Person $p)', 'p: {born?: integer|null, full name?: string|null, name: string}'],
  ['MATCH (p:Person) SET p += $p', 'p: {born?: integer|null, full name?: string|null, name?: string}'],
  [
    'CREATE (p:Person $p) SET p.name = randomUUID()',
    'p: {born?: integer|null, full name?: string|null, name?: string}',
  ],
  [
    'CREATE (p:Person) SET p = $p, p += {name: "a"}',
    'p: {born?: integer|null, full name?: string|null, name?: string}',
  ],
  [
    'CREATE (p:Person $p) FOREACH (x IN [] | SET p.name = "a") CREATE (q:Person) SET q.name = "b"',
    'p: {born?: integer|null, full name?: string|null, name: string}',
  ],
  [
    'OPTIONAL MATCH (m:Movie {title: $a, released: $b}) WHERE m.rating > $c RETURN m',
    'a: string|null; b: integer|null; c: integer|float|null',
  ],
  [
    'OPTIONAL MATCH (m:Movie {title: $a}) MATCH (p:Person {name: $b}) CREATE (:Person {name: $a})',
    'a: string; b: string',
  ],
  ['CALL app.search($text, $limit)', 'text: string|null; limit: integer|null'],
  ['CREATE USER $name SET PASSWORD $password', 'name: any; password: any'],
])('%s', (text, expected) => {
  const { parameters, findings } = analyze(text, { schema })
  expect(findings).toEqual([])
  expect(parameters?.map(({ name, type }) => `${name}: ${show(type)}`).join('; ')).toBe(expected)
})

test('a number that is stored unconverted in a float property is pointed out', () => {
  const text = 'UNWIND $rows AS row MATCH (m:Movie) SET m.rating = row.stars, m.rating = toFloat($b), m.released = $c'
  const writes = analyze(text, { schema }).parameters?.map(({ floatWrites }) =>
    floatWrites.map(({ start, end, path, property }) => [text.slice(start, end), path, property]),
  )
  expect(writes).toEqual([[['row.stars', ['stars'], 'rating']], [], []])
})

test.each([
  ['SET m.rating = coalesce($a, m.rating)', ['a']],
  ['SET m.rating = CASE WHEN $if > 1 THEN $a ELSE -$b END', ['a', 'b']],
  ['SET m.rating = $a / $b', ['a', 'b']],
  ['SET m.rating = abs($a) * 2', ['a']],
  ['SET m.rating = $a * $count, m.released = $count', ['a']],
  ['WITH m, {rating: $a} AS changes SET m += changes', ['a']],
  ['UNWIND $a AS row WITH m, sum(row.stars) AS stars SET m.rating = stars', ['a']],
  ['SET m.rating = m.rating + $a', []],
  ['SET m.rating = $a / 2.0 + round($b, $digits) + $c ^ 2', []],
  ['SET m.rating = [1.5, 2.5][$index]', []],
])('%s needs floats in %j', (clause, expected) => {
  const { parameters, findings } = analyze(`MATCH (m:Movie) ${clause}`, { schema })
  const stored = parameters.filter(({ floatWrites }) => floatWrites.length > 0)
  expect([findings, stored.map(({ name }) => name)]).toEqual([[], expected])
  for (const { type } of stored) expect(show(type)).toContain('float')
})

test('a list needs floats, unless it has one', () => {
  const schema = parseSchema(
    '// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET { (:A => {v :: LIST<FLOAT!>}) }',
  )
  const { parameters, findings } = analyze('MATCH (a:A) SET a.v = [$a, $b], a.v = a.v + $c, a.v = [$d, 1, 0.5]', {
    schema,
  })
  expect([findings, parameters.map(({ floatWrites }) => floatWrites.length)]).toEqual([[], [1, 1, 1, 0]])
})

test('a parameter that is used as a condition gives a boolean', () => {
  const { columns } = analyze('RETURN NOT $a, $b AND true, $c IS NULL OR $c')
  expect(columns.map(({ type }) => show(type))).toEqual(['boolean', 'boolean', 'boolean|null'])
})

test('a call without parentheses may read parameters that it does not name', () => {
  expect(analyze('CALL app.search', { schema }).parameters).toBeUndefined()
  expect(analyze('CALL app.touch', { schema }).parameters?.map(({ name }) => name)).toEqual(['node'])
})
