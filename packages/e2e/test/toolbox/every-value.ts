import {
  DateTime,
  Duration,
  float,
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
} from 'cypherwire'

const start = new Node('4:db:1', ['A', 'B'], { big: 2n ** 63n - 1n }, 1)
const end = new Node('4:db:2', [], {})

/** What fixtures/format-1.snapshot holds. Neither may change. */
export const everyValue = [
  {
    scalars: [
      null,
      true,
      0,
      -0,
      1.5,
      2 ** 53 - 1,
      -(2 ** 31) - 1,
      1e300,
      Number.NaN,
      Number.NEGATIVE_INFINITY,
      1n,
      -(2n ** 63n),
    ],
  },
  { texts: ['', 'é😀\0', '\ufeffshort', `\ufeff${'long'.repeat(100)}`], bytes: Uint8Array.of(0, 255) },
  JSON.parse('{"__proto__": {"constructor": [0, 1]}, "toJSON": [], "": {}}'),
  { path: new Path([start, end], [new Relationship('5:db:1', 'R', '4:db:2', '4:db:1', { w: 1 }, 7n, 2n, 1n)]) },
  {
    date: new LocalDate(-999_999_999, 1, 2),
    times: [new LocalTime(1, 2, 3, 4), new OffsetTime(1, 2, 3, 4, -3723), new LocalDateTime(2024, 2, 29, 1, 2, 3, 4)],
    instants: [new DateTime(2n ** 54n + 1n, 1, 'Mars/Olympus'), new DateTime(-1, 0, 3600)],
    duration: new Duration(1, -2, 2n ** 62n, 4),
  },
  {
    points: [new Point(7203, -0, 1), new Point(4979, 1, 2, 3)],
    vectors: [Int8Array, Int16Array, Int32Array, Float32Array, Float64Array].map(
      (type) => new Vector(type.of(-1, 2.5)),
    ),
    long: new Vector(BigInt64Array.of(1n, -(2n ** 62n)).subarray(1)),
    uuid: new Uuid('00ff0102-0304-0506-0708-090a0b0c0d80'),
    unsupported: new Unsupported('QUATERNION', undefined, 'Too new'),
  },
  { mapped: [undefined, new Date(1), float(1), Float64Array.of(1)] },
]
