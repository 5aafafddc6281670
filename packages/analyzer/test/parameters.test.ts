import { expect, test } from 'vitest'
import { analyze } from '../src/index.js'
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

test('a call without parentheses may read parameters that it does not name', () => {
  expect(analyze('CALL app.search', { schema }).parameters).toBeUndefined()
  expect(analyze('CALL app.touch', { schema }).parameters?.map(({ name }) => name)).toEqual(['node'])
})
