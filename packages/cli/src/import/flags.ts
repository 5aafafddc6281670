import type { ConnectionFlags } from '../connection.js'

export interface ImportFlags extends ConnectionFlags {
  label?: string
  key?: string[]
  relationship?: string
  from?: EndFlag[]
  to?: EndFlag[]
  createEnds?: true
  foreignKey?: string[]
  keep?: string[]
  merge?: true
  query?: string
  param?: [string, string][]
  createConstraint?: true
  rename?: [column: string, property: string][]
  ignore?: string[]

  type?: [string, string][]
  infer?: true
  null?: string[]
  trim?: true
  unescapeFormulas?: true
  decimalComma?: true
  decimalPoint?: true
  dateFormat?: DateFormatFlag[]
  timezone?: string
  listDelimiter?: string
  pointFormat?: PointFormat

  format?: 'csv' | 'ndjson' | 'json'
  delimiter?: string
  quote?: string
  backslashEscapes?: true
  /** 0 for a file that has none. */
  headerLine?: number
  columns?: string[]
  lastRow?: 'data' | 'totals'
  sheet?: string
  rows?: string
  maxRowLength: number
  encoding?: string

  batchSize: number
  skip?: number
  once?: string
  rejects?: string
  dryRun?: true
}

/** `Person.id=a`. An empty label stands for any node. */
export interface EndFlag {
  readonly label: string
  readonly property: string
  readonly column: string | undefined
}

/** For `--delimiter none`: ASCII's unit separator, which text does not hold. */
export const noDelimiter = '\x1f'

export const dateFormats = ['dmy', 'mdy', 'ymd', 'excel', 'unix', 'unix-ms'] as const
export type DateFormat = (typeof dateFormats)[number]

export interface DateFormatFlag {
  /** Without one, it is for every column. */
  readonly column: string | undefined
  readonly format: DateFormat
}

export type PointFormat = 'lat,lon' | 'lon,lat' | 'x,y'
