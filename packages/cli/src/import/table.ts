import { UsageError } from 'cypherwire'
import { Column, unescapeFormula } from './column.js'
import type { EndFlag, ImportFlags } from './flags.js'
import { headerAdvice } from './formats/grid.js'
import { columnsNamedBy, columnsUsedBy, type Heading, headingsOf, plainHeading, type Role } from './header.js'
import { fitting } from './names.js'
import { LineError, mostColumns, type Source, type SourceRecord } from './source.js'
import { describeType, typeNamed } from './types/index.js'
import { Unreadable } from './types/reading.js'

/** A record's values, or the reason why it has none. It lives until its commit, so it does not keep the cells. */
export interface Row {
  readonly line: number
  readonly text: string
  readonly fields: Record<string, unknown>
  readonly fault: string | undefined
  /** Its foreign key is empty, so there is nothing to write. */
  readonly isSkipped?: boolean
}

/** The columns of a file, matched with the flags that name them. */
export class Table {
  readonly format: Source['format']
  /** In the order of a CSV header. */
  readonly columns: Column[] = []
  /** How many records `observe` has seen, and whether any had a fault. */
  rows = 0
  hasFaults = false
  /** A row in which one of these columns is empty makes no relationship. */
  readonly foreignKeys: readonly string[]
  /** For each name in a flag, the heading that it means. */
  readonly #meant = new Map<string, string>()
  readonly #byHeading = new Map<string, Column>()
  readonly #required: { readonly name: string; readonly problem: string }[]
  /** The headings that `--from` and `--to` mean. */
  readonly #ends: ReadonlySet<string | undefined>

  constructor(
    private readonly source: Source,
    private readonly flags: ImportFlags,
  ) {
    const { format, names, headerLine } = source
    this.format = format
    const headings =
      format === 'json'
        ? names.map(jsonHeading)
        : headingsOf(flags.unescapeFormulas ? names.map(unescapeFormula) : names, headerLine, flags)
    const ends = [
      ...(flags.from ?? []).map(endIn(headings, 'START_ID')),
      ...(flags.to ?? []).map(endIn(headings, 'END_ID')),
    ]
    for (const wanted of [...columnsNamedBy(flags), ...ends, ...(flags.foreignKey ?? [])])
      this.#match(wanted, headings, headerLine)
    this.#ends = new Set(ends.map((end) => this.#meant.get(end)))
    for (const heading of headings.slice(0, mostColumns + 1)) this.#add(heading)
    this.#checkIgnored([...(flags.key ?? []), ...ends], headerLine)
    if (format !== 'json') this.#checkNames(headerLine)

    const ids = flags.merge && !flags.key ? this.withRole('ID') : []
    const keys = [...(flags.key ?? []).map((key) => this.nameOf(key)), ...ids.map(({ name }) => name)]
    const endColumns = [...this.withRole('START_ID'), ...this.withRole('END_ID')].map(({ name }) => name)
    const endNames = flags.query === undefined ? [...ends.map((end) => this.nameOf(end)), ...endColumns] : []
    this.foreignKeys = flags.foreignKey?.map((wanted) => this.nameOf(wanted)) ?? []
    const stray = this.foreignKeys.find((name) => !endNames.includes(name))
    if (stray) throw new UsageError(`--foreign-key names '${stray}', which is no column of --from or --to`)
    this.#required = [
      ...keys.map((name) => ({ name, problem: `the key column '${name}' is empty` })),
      ...endNames.map((name) => ({ name, problem: `the column '${name}', which names an end, is empty` })),
    ]
  }

  /** The name in a row of the column that a flag calls `wanted`. */
  nameOf(wanted: string): string {
    return this.#byHeading.get(this.#meant.get(wanted) ?? wanted)?.name ?? wanted
  }

  /** The name in a row of the column that holds one end's key. */
  nameOfEnd(end: EndFlag, role: Role): string {
    const headings = this.columns.map(({ heading }) => heading)
    return this.nameOf(endIn(headings, role)(end))
  }

  withRole(role: Role): Column[] {
    return this.columns.filter(({ heading }) => heading.role === role)
  }

  get isInDoubt(): boolean {
    return this.columns.some(({ isInDoubt }) => isInDoubt)
  }

  observe(records: readonly SourceRecord[]): void {
    this.rows += records.length
    for (const record of records) {
      if (record.fault) this.hasFaults = true
      // Without keys to look for, there is no need to build the row.
      else if (this.#required.length > 0)
        this.hasFaults = this.#row(record, 'observe').fault !== undefined || this.hasFaults
      else {
        for (let index = 0; index < record.cells.length; index++) {
          if (this.#columnAt(record, index)?.observe(record.cells[index], record.line) instanceof Unreadable) {
            this.hasFaults = true
          }
        }
      }
    }
  }

  read(record: SourceRecord): Row {
    const { line, text, fault } = record
    return fault ? { line, text, fields: {}, fault } : this.#row(record, 'read')
  }

  /** Settles how each column is read, and says so. Throws where one has two readings. */
  decide(): string[] {
    const marks = this.columns.map(({ decimalMark }) => decimalMark)
    // Spreadsheets split at semicolons where the comma is the decimal mark.
    const suggestsComma = this.source.delimiter === ';' && !marks.some(({ proven }) => proven === '.')
    if (suggestsComma || marks.some(({ current }) => current === ',')) for (const mark of marks) mark.distrustUsual()
    const decided = this.columns.flatMap((column) => column.decide())
    const inferred = this.#inferredTypes()
    const untyped = this.columns.filter(({ type, heading }) => !type && !heading.role && !this.#ends.has(heading.text))
    const reason = this.flags.infer ? 'no other type fits every cell' : 'no --type is given'
    const renamed = this.columns.filter(({ name, heading }) => name !== heading.name || heading.text.startsWith(':ID'))
    return [
      ...renamed.map(({ name, heading }) => `Column '${heading.text}' is imported as '${name}'`),
      ...(inferred.length > 0
        ? [`Inferred from ${this.format === 'csv' ? 'the cells' : 'the values'}: ${inferred.join(' ')}`]
        : []),
      ...(this.format === 'csv' && untyped.length > 0
        ? [`Imported as text, since ${reason}: ${untyped.map(({ name }) => name).join(', ')}`]
        : []),
      ...decided,
    ]
  }

  /** The flags with which any part of the file is read as the whole was. */
  decisionsAsFlags(): string {
    const marks = new Set(this.columns.flatMap(({ decimalMark }) => decimalMark.proven ?? []))
    const dateOrders = this.columns.flatMap(({ provenDateOrder: order, heading }) =>
      order ? `--date-format ${shellWord(`${heading.name}=${order}`)}` : [],
    )
    return [
      ...this.#inferredTypes(),
      ...(marks.size === 1 && marks.has(',') ? ['--decimal-comma'] : []),
      ...dateOrders,
    ].join(' ')
  }

  /** What can be said only when every row has been observed. */
  findings(): string[] {
    const unseen = [...this.#meant].filter(([, heading]) => {
      const column = this.#byHeading.get(heading)
      return !column?.isSeen && column?.heading.role !== 'IGNORE'
    })
    return [
      ...this.columns.flatMap((column) => column.findings(this.rows)),
      ...(this.format === 'json' && this.rows > 0 ? unseen.map(([wanted]) => `No row has the key '${wanted}'`) : []),
    ]
  }

  #inferredTypes(): string[] {
    return this.columns.flatMap(({ isInferred, name, type, heading }) => {
      const isRenamed = this.flags.rename?.some(([, property]) => property === name)
      return isInferred && type ? `--type ${shellWord(`${isRenamed ? heading.name : name}=${describeType(type)}`)}` : []
    })
  }

  #row(record: SourceRecord, step: 'observe' | 'read'): Row {
    const fields: Record<string, unknown> = {}
    let fault: string | undefined
    for (let index = 0; index < record.cells.length; index++) {
      const column = this.#columnAt(record, index)
      const value = column?.[step](record.cells[index], record.line)
      if (!column || value === undefined) continue
      if (value instanceof Unreadable) fault ??= value.advice
      else if (record.keys && Object.hasOwn(fields, column.name)) fault ??= `two keys stand for '${column.name}'`
      else if (column.name !== '__proto__') fields[column.name] = value
      else Object.defineProperty(fields, column.name, { value, enumerable: true })
    }
    const isSkipped =
      !fault &&
      this.foreignKeys.some((name) => !Object.hasOwn(fields, name) || String(fields[name] ?? '').trim() === '')
    for (const { name, problem } of isSkipped ? [] : this.#required) {
      if (!Object.hasOwn(fields, name) || fields[name] === null) fault ??= problem
    }
    return { line: record.line, text: record.text, fields, fault, isSkipped }
  }

  #columnAt({ keys, line }: SourceRecord, index: number): Column | undefined {
    const key = keys?.[index]
    if (this.columns.length > mostColumns)
      throw new LineError(line, `the rows have more keys than the limit of ${mostColumns}`)
    const column = key === undefined ? this.columns[index] : (this.#byHeading.get(key) ?? this.#add(jsonHeading(key)))
    return column?.heading.role === 'IGNORE' ? undefined : column
  }

  #match(wanted: string, headings: readonly Heading[], headerLine: number): void {
    // JSON rows may differ in their keys, as in `coalesce(row.first_name, row.firstName)`.
    const taken = this.format === 'json' ? columnsUsedBy(this.flags.query ?? '').filter((used) => used !== wanted) : []
    const usable = headings.filter(({ role, name }) => role !== 'IGNORE' && !taken.includes(name))
    const names = fitting(
      wanted,
      usable.map(({ name }) => name),
    )
    const asWritten = usable.filter(({ text }) => text === wanted)
    const [heading, other] = asWritten.length > 0 ? asWritten : usable.filter(({ name }) => names.includes(name))
    if (heading && other && heading.text !== other.text) {
      throw new LineError(headerLine, `'${wanted}' could be the column '${heading.text}' or '${other.text}'`)
    }
    // A JSON key may come later.
    if (!heading && this.format !== 'json') {
      const all = usable.map(({ name }) => name).join(', ')
      throw new LineError(
        headerLine,
        `there is no column '${wanted}'. The header has: ${all}. ${headerAdvice}. If there is none, name the columns with --columns a,b,c`,
      )
    }
    this.#meant.set(wanted, heading?.text ?? wanted)
  }

  #add(heading: Heading): Column {
    const { flags } = this
    const means = (wanted: string | undefined): boolean =>
      wanted !== undefined && this.#meant.get(wanted) === heading.text
    // A flag's spelling wins, so that `ID` and `id` give the same graph.
    const spelt = [...this.#meant.keys()].find(means)
    const isUsedAsWritten = spelt === heading.text && flags.query === undefined
    const typeFlag = flags.type?.findLast(([column]) => means(column))?.[1]
    const dateFlags = flags.dateFormat ?? []
    const dateFlag = dateFlags.findLast(({ column }) => means(column)) ?? dateFlags.findLast(({ column }) => !column)
    const isEnd = this.#ends.has(heading.text) || heading.role === 'START_ID' || heading.role === 'END_ID'
    const isKey = heading.role === 'ID' || flags.key?.some(means) === true
    const isUnasked = flags.foreignKey && !isEnd && !isKey && heading.role !== 'TYPE' && !flags.keep?.some(means)
    const isIgnored = isUnasked || flags.ignore?.some(means)
    const renamed = flags.rename?.findLast(([column]) => means(column))?.[1]
    const settings = {
      name: isIgnored ? heading.name : (renamed ?? (spelt === undefined || isUsedAsWritten ? heading.name : spelt)),
      type: typeFlag === undefined ? heading.type : typeNamed(typeFlag),
      dateFormat: dateFlag?.format,
      isEnd,
      isKey,
      isStored:
        flags.label !== undefined || flags.relationship !== undefined || (flags.query === undefined && !flags.dryRun),
    }
    const column = new Column(isIgnored ? { ...heading, role: 'IGNORE' } : heading, settings, flags, this.source)
    this.columns.push(column)
    this.#byHeading.set(heading.text, column)
    return column
  }

  #checkIgnored(needed: readonly string[], headerLine: number): void {
    const ignored = this.flags.ignore?.map((wanted) => this.#meant.get(wanted))
    const both = needed.find((wanted) => ignored?.includes(this.#meant.get(wanted)))
    if (both) throw new LineError(headerLine, `'${both}' is a key, so --ignore cannot leave it out`)
  }

  #checkNames(headerLine: number): void {
    const names = this.columns.filter(({ heading }) => heading.role !== 'IGNORE').map(({ name }) => name)
    const seen = new Set<string>()
    const repeated = names.find((name) => seen.size === seen.add(name).size)
    if (repeated === 'id' && this.withRole('ID').some(({ heading }) => heading.text.startsWith(':'))) {
      throw new LineError(headerLine, ":ID would be stored as 'id', like another column. Give it a name, as in key:ID")
    }
    if (this.flags.rename?.some(([, property]) => property === repeated)) {
      throw new LineError(headerLine, `with --rename, two columns would be stored as '${repeated}'`)
    }
    if (repeated) {
      const advice = `Name the columns with --columns a,b,c, and add --header-line ${headerLine} if this line is no row`
      throw new LineError(headerLine, `the header names '${repeated}' twice. ${advice}`)
    }
    const misspelt = columnsUsedBy(this.flags.query ?? '').find((used) => !names.includes(used))
    if (misspelt)
      throw new LineError(headerLine, `the query calls one column '${misspelt}' and '${this.nameOf(misspelt)}'`)
  }
}

function jsonHeading(key: string): Heading {
  return { ...plainHeading(key), role: undefined }
}

/** An end that names no column is in the one that the header marks, or else in the one named like its property. */
function endIn(headings: readonly Heading[], role: Role): (end: EndFlag) => string {
  return ({ column, property }) => column ?? headings.find((heading) => heading.role === role)?.text ?? property
}

function shellWord(text: string): string {
  return /^[\w=.-]+$/.test(text) ? text : `'${text.replaceAll("'", "'\\''")}'`
}
