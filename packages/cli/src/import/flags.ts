import type { ConnectionFlags } from '../connection.js'

export interface ImportFlags extends ConnectionFlags {
  label?: string
  key?: string[]
  relationship?: string
  from?: EndFlag[]
  to?: EndFlag[]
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
  headerLine?: number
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

export type DateFormat = 'dmy' | 'mdy' | 'ymd' | 'excel' | 'unix' | 'unix-ms'

export interface DateFormatFlag {
  /** Without one, it is for every column. */
  readonly column: string | undefined
  readonly format: DateFormat
}

export type PointFormat = 'lat,lon' | 'lon,lat' | 'x,y'
