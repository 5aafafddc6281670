import { type Command, Option } from 'commander'
import * as z from 'zod'
import { checked, each, groupsOf, pair, wholeNumber } from '../arguments.js'
import { type DateFormatFlag, dateFormats, type EndFlag, noDelimiter } from './flags.js'
import { isKnownZone, isoZone } from './types/dates.js'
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
    .addOption(option('--create-ends', 'make the start and end nodes that are missing', 'query', 'label'))
    .addOption(
      option(
        '--foreign-key <column>',
        'an end that may be empty; other columns are not stored',
        'query',
        'label',
      ).argParser(each(String)),
    )
    .addOption(option('--keep <column>', 'with --foreign-key, store this column; repeatable').argParser(each(String)))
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
      each(typeFlag),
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
    .option('--list-delimiter <character>', "default: ';'", listDelimiter)
    .addOption(option('--point-format <order>', 'for bare coordinates').choices(['lat,lon', 'lon,lat', 'x,y']))

    .optionsGroup('The file:')
    .addOption(option('--format <format>', 'default: by the extension or the text').choices(['csv', 'ndjson', 'json']))
    .option('--delimiter <character>', "such as ';', tab, space or none (default: detected)", delimiter)
    .option('--quote <character>', `what encloses a cell, or none (default: '"')`, quote)
    .option('--backslash-escapes', 'a quote inside a quoted cell is written \\"')
    .option('--header-line <number>', '0 for none (default: detected)', wholeNumber(0))
    .option('--columns <a,b,c>', 'the names, for a file with no header or in place of --header-line', columns)
    .addOption(option('--last-row <kind>', 'totals are left out').choices(['data', 'totals']))
    .option('--sheet <name>', 'the sheet of a workbook that has several')
    .option('--rows <path>', 'the JSON array that holds the rows, such as data.items, or . for the top level')
    .option('--max-row-length <characters>', 'the longest row', wholeNumber(1), 8_000_000)
    .option('--encoding <name>', "the file's encoding, if it is not UTF-8")

    .optionsGroup('The load:')
    .option('--rejects <file>', 'write the rows that cannot be loaded here, and go on')
    .option('--batch-size <rows>', 'rows in each transaction', wholeNumber(1), 1000)
    .option('--skip <rows>', 'pass over this many rows, to resume', wholeNumber(0))
    .option('--once <name>', 'a name for this load, under which no row is ever applied twice', notEmpty)
    .option('--dry-run', 'print the rows as NDJSON, and store nothing')
    .optionsGroup('The server:')
}

const notEmpty = checked(z.string().min(1), 'a name')

// A column's name may hold an `=`, and a type's cannot.
const typeFlag = checked(
  groupsOf(/^(.+)=(.*)$/s).pipe(z.tuple([z.string(), z.string().refine(typeNamed)])),
  `column=type, with one of the types ${typeNames.join(', ')}`,
)

const renaming = checked(groupsOf(/^(.+)=(.+)$/s).pipe(z.tuple([z.string(), z.string()])), 'column=property')

const end = checked<EndFlag>(
  groupsOf(/^:?([^=]*)\.([^.=]+)(?:=(.+))?$/s)
    .pipe(z.tuple([z.string(), z.string(), z.string().optional()]))
    .transform(([label, property, column]) => ({ label, property, column })),
  'Label.key=column, as in Person.id=a',
)

const dateFormat = checked<DateFormatFlag>(
  groupsOf(/^(?:(.+)=)?(.*)$/s)
    .transform(([column, pattern = ''] = []) => ({ column, format: formatOfPattern(pattern.toLowerCase()) }))
    .pipe(z.object({ column: z.union([z.string(), z.undefined()]), format: z.enum(dateFormats) })),
  'dmy, mdy, ymd, a pattern such as DD/MM/YYYY, excel, unix or unix-ms',
)

/** Of a pattern, only the order of day, month and year counts. */
function formatOfPattern(pattern: string): string {
  if (dateFormats.some((format) => format === pattern)) return pattern
  const letters = pattern
    .replace(/^day-?first$/, 'dmy')
    .replace(/^month-?first$/, 'mdy')
    .replaceAll('%b', 'm')
    .match(/[dmy]/g)
  return [...new Set(letters)].join('')
}

const zone = checked(
  z.string().refine((text) => isKnownZone(isoZone(text))),
  'UTC, an offset such as +01:00, or a name such as Europe/Oslo',
)

const delimiterNames = new Map([
  ['\\t', '\t'],
  ['tab', '\t'],
  ['space', ' '],
])
const listDelimiter = checked(
  z
    .string()
    .min(1)
    .transform((text) => delimiterNames.get(text) ?? text),
  'a character',
)
const delimiter = checked(
  z
    .string()
    .regex(/^[^"\r\n]+$/)
    .transform((text) => (text === 'none' ? noDelimiter : listDelimiter(text))),
  'a character other than a double quote, or tab, space or none',
)

const quote = checked(
  z
    .string()
    .regex(/^(none|.?)$/)
    .transform((text) => text || 'none'),
  'one character, or none',
)

const columns = checked(
  z
    .string()
    .transform((text) => text.split(',').map((name) => name.trim()))
    .pipe(z.array(z.string().min(1))),
  'a name for each column, with commas between them',
)
