import { expect, test } from 'vitest'
import { incompatibilities } from '../api/compatibility.js'
import { parseReport } from '../api/report.js'

const entry = (text: string) => new Map([['core', parseReport(text)]])
const compare = (before: string, after: string, ...accepted: string[]) =>
  incompatibilities(entry(before), entry(after), accepted)

test.each([
  ['an export goes', 'export a: value', '', '- core export a: value'],
  ['a value becomes only a type', 'export A: type | value', 'export A: type', '- core export A: value'],
  ['a parameter accepts less', 'f(0): number | string', 'f(0): string', '- core f(0): number'],
  ['a result may be more', 'f(): string', 'f(): string | undefined', '+ core f(): undefined'],
  ['a callback is given more', 'f(0)(0): string', 'f(0)(0): null | string', '+ core f(0)(0): null'],
  ['a parameter becomes required', 'f(0?): string', 'f(0): string', '- core f(0?): string'],
  ['a required parameter is new', 'f: function', 'f: function\nf(0): string', '+ core f(0) is required'],
  ['a required member is new', 'A: object', 'A: object\nA.b: string', '+ core A.b is required'],
  ['a flag loses a choice', 'c.--format?: csv | json', 'c.--format?: csv', '- core c.--format?: json'],
  ['a mandatory flag is new', 'c: command', 'c: command\nc.--to: value', '+ core c.--to is required'],
])('it objects when %s', (_, before, after, line) => {
  expect(compare(before, after)).toEqual([line])
  expect(compare(before, after, line)).toEqual([])
})

test.each([
  ['an optional member is new', 'A: object', 'A: object\nA.b?: object\nA.b?.c: string'],
  ['a class gains a member', 'A: class', 'A: class\nA.b: string'],
  ['a parameter accepts more', 'f(0): string', 'f(0): number | string'],
  ['a parameter becomes optional', 'f(0): string', 'f(0?): string | undefined'],
  ['a callback is given another argument', 'f(0): function', 'f(0): function\nf(0)(0): string'],
  ['a flag gains a choice', 'c.--format?: csv', 'c.--format?: csv | json'],
])('it does not object when %s', (_, before, after) => {
  expect(compare(before, after)).toEqual([])
})

test('a wildcard accepts additions, and never removals', () => {
  const found = compare('A: object\nA.old: string', 'A: object\nA.new: string', '+ core A.*', '- core A.*')
  expect(found).toEqual(['- core A.old: string'])
})

test('a wildcard does not accept a change to a member that was there', () => {
  const found = compare(
    'A.f: function\nA.f(): string',
    'A.f: function\nA.f(): null | string\nA.f(0): string',
    '+ core A.*',
  )
  expect(found).toEqual(['+ core A.f(): null', '+ core A.f(0) is required'])
})

test('it objects when an entry goes', () => {
  expect(incompatibilities(entry('export a: value'), new Map(), [])).toEqual(['- core'])
})
