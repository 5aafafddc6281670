import { type Cypher, cypher, DateTime, Float, float, LocalDate, LocalDateTime, UsageError } from 'cypherwire'
import { LineError, type SourceRow } from './source.js'

interface ColumnType {
  readonly example: string
  /** Gives undefined, or throws, for text that is not of the type. */
  read(text: string, decimalComma: boolean): unknown
  /** Temporal values travel as text and are built on the server, since one HTTP API cannot carry them in a list. */
  readonly build?: Cypher
}

const types: Readonly<Record<string, ColumnType>> = {
  string: { example: 'any text', read: (text) => text },
  integer: {
    example: '-1234, with no separators, within 64 bits',
    read: (text) =>
      /^[+-]?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text) ? BigInt(text) : undefined,
  },
  float: {
    example: '1234.5, with no thousands separators; for 1234,5 add --decimal-comma',
    read(text, decimalComma) {
      if (text.includes(decimalComma ? '.' : ',')) return undefined
      const plain = text.replace(',', '.')
      return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(plain) && Number.isFinite(Number(plain))
        ? float(Number(plain))
        : undefined
    },
  },
  boolean: {
    example: 'true or false',
    read: (text) => (/^(true|false)$/i.test(text) ? text.toLowerCase() === 'true' : undefined),
  },
  date: { example: '2024-02-29', read: (text) => String(LocalDate.parse(text)), build: cypher`date` },
  datetime: {
    example: '2024-02-29T12:30:00+01:00',
    read: (text) => String(DateTime.parse(text.replace(' ', 'T'))),
    build: cypher`datetime`,
  },
  localdatetime: {
    example: '2024-02-29T12:30:00',
    read: (text) => String(LocalDateTime.parse(text.replace(' ', 'T'))),
    build: cypher`localdatetime`,
  },
}

/** A row as it was sent, under a name that the user's query will not want. */
const raw = cypher.name('raw row')

export const typeNames: readonly string[] = Object.keys(types)

/** The types that the user asked for. No other column ever changes its type. */
export class ColumnTypes {
  readonly #columns: readonly { readonly column: string; readonly name: string; readonly type: ColumnType }[]

  constructor(
    pairs: readonly [string, string][],
    private readonly decimalComma: boolean,
  ) {
    this.#columns = pairs.map(([column, name]) => {
      if (!typeNames.includes(name))
        throw new UsageError(`Unknown type '${name}'. Choose from: ${typeNames.join(', ')}`)
      return { column, name, type: types[name] as ColumnType }
    })
  }

  /** Binds `row` to each row of a batch. */
  get unwind(): Cypher {
    const built = this.#columns.flatMap(({ column, type }) =>
      type.build ? [cypher`${cypher.name(column)}: ${type.build}(${raw}.${cypher.name(column)})`] : [],
    )
    return built.length === 0
      ? cypher`UNWIND $rows AS row`
      : cypher`UNWIND $rows AS ${raw} WITH ${raw}, ${raw} {.*, ${cypher.join(built)}} AS row`
  }

  /** `row`, as an update to the node `n`. A built column that the row lacks is null there, which would erase a value. */
  get update(): Cypher {
    const kept = this.#columns.flatMap(({ column, type }) => {
      const key = cypher.name(column)
      return type.build ? [cypher`${key}: CASE WHEN ${column} IN keys(${raw}) THEN row.${key} ELSE n.${key} END`] : []
    })
    return kept.length === 0 ? cypher`row` : cypher`row {.*, ${cypher.join(kept)}}`
  }

  apply({ fields, line }: SourceRow): void {
    for (const { column, name, type } of this.#columns) {
      const cell = Object.hasOwn(fields, column) ? fields[column] : null
      if (cell === null) continue
      const text = String(cell instanceof Float ? cell.value : cell)
      const isScalar = typeof cell !== 'object' || cell instanceof Float
      const value = isScalar
        ? this.#read(type, name === 'string' ? text : text.trim(), typeof cell === 'string')
        : undefined
      if (value === undefined)
        throw new LineError(
          line,
          `'${text}' in column '${column}' is not of type ${name}. Write it like ${type.example}`,
        )
      if (value === null) delete fields[column]
      else fields[column] = value
    }
  }

  #read(type: ColumnType, text: string, asWritten: boolean): unknown {
    try {
      return text === '' && type !== types.string ? null : type.read(text, asWritten && this.decimalComma)
    } catch {
      return undefined
    }
  }
}
