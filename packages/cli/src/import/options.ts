import { type Command, InvalidArgumentError, Option } from 'commander'
import { DateTime } from 'cypherwire'
import { pair, wholeNumber } from '../arguments.js'
import type { DateFormat, DateFormatFlag, EndFlag } from './flags.js'
import { isoZone } from './types/dates.js'
import { typeNamed, typeNames } from './types/index.js'

export function addImportOptions(command: Command): Command {
  const option = (flags: string, description: string, ...conflicts: string[]): Option =>
    new Option(flags, description).conflicts(conflicts)
  return command
    .optionsGroup('What the rows become:')
    .addOption(option('-l, --label <label>', 'make each row a node with this label', 'query'))
    .addOption(option('--relationship <type>', 'make each row a relationship of this type', 'query', 'label'))
    .addOption(option('--from <Label.key=column>', 'its start node; repeatable', 'query', 'label').argParser(each(end)))
    .addOption(option('--to <Label.key=column>', 'its end node; repeatable', 'query', 'label').argParser(each(end)))
    .addOption(option('-k, --key <column>', 'update what has this key; repeatable', 'query').argParser(each(String)))
    .addOption(option('--merge', 'update the relationship between two nodes, or the node with this :ID', 'query'))
    .addOption(option('--create-constraint', 'first make the keys of nodes unique, which indexes them', 'query'))
    .addOption(
      option('--rename <column=property>', 'store a column under this name; repeatable', 'query').argParser(
        each(renaming),
      ),
    )
    .addOption(option('--ignore <column>', 'leave a column out; repeatable', 'query').argParser(each(String)))
    .option('-q, --query <cypher>', 'what to do with each row, which is bound to `row`')
    .option('-p, --param <name=value>', 'a parameter of --query, as JSON or else as text; repeatable', pair)

    .optionsGroup('Cells:')
    .option(
      '-t, --type <column=type>',
      `${typeNames.join(', ')}, or a list such as string[]; repeatable. Other CSV columns stay text`,
      typeFlag,
    )
    .option('--infer', 'give the other columns the type that all their cells have, and print it')
    .option('--null <marker>', 'text that stands for a missing value, in any column; repeatable', each(String))
    .option('--trim', 'drop the spaces around text')
    .option('--unescape-formulas', "drop the ' that query -f csv puts before a formula")
    .addOption(option('--decimal-comma', 'numbers are written 1.234,5', 'decimalPoint'))
    .option('--decimal-point', 'numbers are written 1,234.5')
    .option(
      '--date-format <[column=]format>',
      'dmy, mdy, ymd, a pattern such as DD/MM/YYYY, excel, unix or unix-ms; repeatable',
      each(dateFormat),
    )
    .option('--timezone <zone>', 'for datetimes that have none, such as UTC or Europe/Oslo', zone)
    .option('--list-delimiter <character>', "default: ';'", delimiter)
    .addOption(option('--point-format <order>', 'for bare coordinates').choices(['lat,lon', 'lon,lat', 'x,y']))

    .optionsGroup('The file:')
    .addOption(option('--format <format>', 'default: by the extension or the text').choices(['csv', 'ndjson', 'json']))
    .option('--delimiter <character>', "such as ';' or tab (default: detected)", delimiter)
    .option('--quote <character>', `what encloses a cell, or none (default: '"')`, quote)
    .option('--header-line <number>', 'default: detected', wholeNumber(1))
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8")

    .optionsGroup('The load:')
    .option('--rejects <file>', 'write the rows that cannot be loaded here, and go on')
    .option('--batch-size <rows>', 'rows in each transaction', wholeNumber(1), 1000)
    .option('--skip <rows>', 'pass over this many rows, to resume', wholeNumber(0))
    .option('--once <name>', 'a name for this load, under which no row is ever applied twice', notEmpty)
    .option('--dry-run', 'print the rows as NDJSON, and store nothing')
    .optionsGroup('The server:')
}

function each<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, parse(text)]
}

function notEmpty(text: string): string {
  if (text === '') throw new InvalidArgumentError('It is empty.')
  return text
}

function typeFlag(text: string, earlier: readonly [string, string][] = []): [string, string][] {
  // A column's name may hold an `=`, and a type's cannot.
  const [, column, type = ''] = /^(.+)=(.*)$/s.exec(text) ?? []
  if (column === undefined) throw new InvalidArgumentError('Expected column=type.')
  if (!typeNamed(type)) throw new InvalidArgumentError(`Unknown type '${type}'. Choose from: ${typeNames.join(', ')}`)
  return [...earlier, [column, type]]
}

function renaming(text: string): [string, string] {
  const [, column, property] = /^(.+)=(.+)$/s.exec(text) ?? []
  if (!column || !property) throw new InvalidArgumentError('Expected column=property.')
  return [column, property]
}

function end(text: string): EndFlag {
  const [, label, property, column] = /^:?([^=]*)\.([^.=]+)(?:=(.+))?$/s.exec(text) ?? []
  if (label === undefined || !property) throw new InvalidArgumentError('Expected Label.key=column, as in Person.id=a.')
  return { label, property, column }
}

/** Of a pattern, only the order of day, month and year counts. */
function dateFormat(text: string): DateFormatFlag {
  const [, column, pattern = ''] = /^(?:(.+)=)?(.*)$/s.exec(text) ?? []
  const word = pattern.toLowerCase()
  const letters = word
    .replace(/^day-?first$/, 'dmy')
    .replace(/^month-?first$/, 'mdy')
    .replaceAll('%b', 'm')
    .match(/[dmy]/g)
  const format = /^(excel|unix|unix-ms)$/.test(word) ? word : [...new Set(letters)].join('')
  if (!/^(dmy|mdy|ymd|excel|unix|unix-ms)$/.test(format)) {
    throw new InvalidArgumentError('Expected dmy, mdy, ymd, a pattern such as DD/MM/YYYY, excel, unix or unix-ms.')
  }
  return { column, format: format as DateFormat }
}

function zone(text: string): string {
  try {
    DateTime.parse(`2000-01-01T00:00${isoZone(text)}`)
    return text
  } catch {
    throw new InvalidArgumentError('Expected UTC, an offset such as +01:00, or a name such as Europe/Oslo.')
  }
}

function delimiter(text: string): string {
  return text === '\\t' || text === 'tab' ? '\t' : notEmpty(text)
}

function quote(text: string): string {
  if (text === '' || text === 'none') return 'none'
  if (text.length > 1) throw new InvalidArgumentError('Expected one character, or none.')
  return text
}
