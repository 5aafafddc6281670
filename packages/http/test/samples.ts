import {
  DateTime,
  Duration,
  LocalDate,
  LocalDateTime,
  LocalTime,
  Node,
  OffsetTime,
  Path,
  Point,
  Relationship,
  Unsupported,
  Uuid,
  Vector,
} from '@cypherwire/core'
import { expect } from 'vitest'
import { typed } from './bodies.js'

const uuid = '123e4567-e89b-12d3-a456-426614174000'
const first = new Node('a', ['L'], { n: 1 })
const second = new Node('b', [], {})
const backwards = new Relationship('r', 'T', 'b', 'a', {})
const path = new Path([first, second], [backwards])
const oddKeys = JSON.parse('{"__proto__":1,"Z":"1","$type":null}')

const temporals = [
  ['Date', '-0005-01-02', new LocalDate(-5, 1, 2)],
  ['Date', '+12345-01-01', new LocalDate(12345, 1, 1)],
  ['LocalTime', '12:00:01.5', new LocalTime(12, 0, 1, 500_000_000)],
  ['Time', '01:00:00-01:02:03', new OffsetTime(1, 0, 0, 0, -3723)],
  ['Time', '01:00:00Z', new OffsetTime(1, 0, 0, 0, 0)],
  ['LocalDateTime', '-0005-01-02T03:04:05', new LocalDateTime(-5, 1, 2, 3, 4, 5, 0)],
  ['OffsetDateTime', '1970-01-01T01:00:00+01:00', new DateTime(0, 0, 3600)],
  ['ZonedDateTime', '1970-01-01T01:00:00+01:00[Europe/Berlin]', new DateTime(0, 0, 'Europe/Berlin')],
  ['Duration', 'PT-1M-0.5S', new Duration(0, 0, -61, 500_000_000)],
]

/** Pairs of a value as a server writes it, and what it means. */
export const joltSamples = [
  ['null', null],
  ['{"?":"true"}', true],
  ['{"?":"false"}', false],
  ['{"Z":"-7"}', -7],
  ['{"R":"9007199254740993"}', 9007199254740993n],
  ['{"R":"-9223372036854775808"}', -(2n ** 63n)],
  ['{"R":"-0.0"}', -0],
  ['{"R":"1.0E300"}', 1e300],
  ['{"R":"-Infinity"}', Number.NEGATIVE_INFINITY],
  ['{"U":"é\\uD83D\\uDE00\\"]}\\\\"}', 'é😀"]}\\'],
  ['[1,9007199254740993]', [1, 9007199254740993n]],
  ['[1.0,"NaN",1.0E-5,-0.0,"Infinity"]', [1, Number.NaN, 1e-5, -0, Number.POSITIVE_INFINITY]],
  ['[true,false]', [true, false]],
  ['[{"U":"NaN"}]', ['NaN']],
  ['{"[]":[]}', []],
  ['{"{}":{"__proto__":{"Z":"1"},"Z":{"U":"1"},"$type":null}}', oddKeys],
  ['{"#":"00FF80"}', Uint8Array.of(0, 255, 128)],
  ['{"@":"SRID=9157;POINT Z (1.0 1.0E-20 3.0)"}', new Point(9157, 1, 1e-20, 3)],
  ['{"..":[{"()":["a",["L"],{"n":{"Z":"1"}}]},{"<-":["r","a","T","b",{}]},{"()":["b",[],{}]}]}', path],
  ['{"->":[1,2,"T",3,{}]}', new Relationship('1', 'T', '2', '3', {}, 1, 2, 3)],
  ['{"()":[4,[],{}]}', new Node('4', [], {}, 4)],
  [`"${uuid}"`, new Uuid(uuid)],
  [
    '{"typeName":{"U":"Int8Vector"},"sequenceValue":{"?":"false"}}',
    new Unsupported('Vector', undefined, expect.any(String)),
  ],
  ...temporals.map(([, text, value]) => [`{"T":"${text}"}`, value]),
]

const one = typed('Integer', '"1"')
const node = (id, labels, properties) =>
  typed('Node', `{"_element_id":"${id}","_labels":${labels},"_properties":${properties}}`)
const relationship = typed(
  'Relationship',
  '{"_element_id":"r","_start_node_element_id":"b","_end_node_element_id":"a","_type":"T","_properties":{}}',
)

export const typedSamples = [
  [typed('Null', 'null'), null],
  [typed('Boolean', 'false'), false],
  [typed('Integer', '"9223372036854775807"'), 2n ** 63n - 1n],
  [typed('Float', '"NaN"'), Number.NaN],
  [typed('Float', '"-0.0"'), -0],
  [typed('String', '"é\\uD83D\\uDE00\\"]}\\\\"'), 'é😀"]}\\'],
  [typed('List', `[${one},${typed('List', '[]')}]`), [1, []]],
  [typed('Map', `{"__proto__":${one},"Z":${typed('String', '"1"')},"$type":${typed('Null', 'null')}}`), oddKeys],
  [typed('Base64', '"AP+A"'), Uint8Array.of(0, 255, 128)],
  [typed('Point', '"SRID=7203;POINT (1.0 2.0)"'), new Point(7203, 1, 2)],
  [typed('Path', `[${node('a', '["L"]', `{"n":${one}}`)},${relationship},${node('b', '[]', '{}')}]`), path],
  [typed('Vector', '{"coordinatesType":"FLOAT32","coordinates":["0.5"]}'), new Vector(Float32Array.of(0.5))],
  [typed('UUID', `"${uuid}"`), new Uuid(uuid)],
  [typed('Quaternion', '"new"'), new Unsupported('Quaternion', undefined, 'new')],
  ...temporals.map(([type, text, value]) => [typed(type, `"${text}"`), value]),
]
