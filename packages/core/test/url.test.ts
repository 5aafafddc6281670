import { expect, test } from 'vitest'
import { parseUrl } from '../src/options/url.js'

test.for([
  ['bolt://localhost', 'bolt://localhost:7687'],
  ['  NEO4J+S://DB.Example.COM/ \n', 'neo4j+s://db.example.com:7687'],
  ['"neo4j://[::1]:7688"', 'neo4j://[::1]:7688'],
  ['neo4j://host/?policy=eu', 'neo4j://host:7687?policy=eu'],
  ['http://localhost/', 'http://localhost:7474/'],
  ['http://localhost:80', 'http://localhost/'],
  ['https://10.0.0.1', 'https://10.0.0.1:7473/'],
  ['https://abc.databases.neo4j.io', 'https://abc.databases.neo4j.io/'],
  ['http://proxy/graph/', 'http://proxy/graph'],
])('reads %j', ([pasted, expected]) => {
  expect(parseUrl(pasted).url.href).toBe(expected)
})

test.for([
  ['p%40ss%20w%C3%B6rd', 'p@ss wörd'],
  ['p@ss/w?r#d:x', 'p@ss/w?r#d:x'],
  ['100%sure', '100%sure'],
  ['', ''],
])('reads the password %j', ([written, password]) => {
  const { url, ...login } = parseUrl(`bolt://ada@example.com:${written}@host:1`)
  expect([url.href, login]).toEqual(['bolt://host:1', { username: 'ada@example.com', password }])
})

test.for([
  ['localhost:7687', 'scheme'],
  ['bolt://a:hunter2@', 'host'],
  ['bolt://a:hunter2', 'numeric port'],
  ['bolt://a:hunter2@::1', 'IPv6'],
  ['bolt://a:hunter2@host:99999', 'port'],
  ['http://a:hunter2@ho st', 'host'],
])('refuses %j without quoting it', ([pasted, cause]) => {
  expect(() => parseUrl(pasted)).toThrow(cause)
  expect(() => parseUrl(pasted)).not.toThrow('hunter2')
})

test.for([
  'https://u:hunter2@gw.example.com/@team/neo4j',
  'https://gw.example.com/@team/neo4j',
  'http://u:hunter2@gateway/graph?as=me@there',
  'neo4j://u:hunter2@host?policy=a@b',
  'bolt://u:hunter2@db.example.com/@team',
])('refuses %j, whose login could go to two hosts', (pasted) => {
  expect(() => parseUrl(pasted)).toThrow('%40')
  expect(() => parseUrl(pasted)).not.toThrow('hunter2')
})

test('takes an escaped @ in a path, and a slash in a password where it has one reading', () => {
  expect(parseUrl('https://u:p@gw.example.com/%40team').url.href).toBe('https://gw.example.com/%40team')
  expect(parseUrl('http://u:pa/ss@host').password).toBe('pa/ss')
  expect(parseUrl('http://u:p@ss/word@host:7474').password).toBe('p@ss/word')
})
