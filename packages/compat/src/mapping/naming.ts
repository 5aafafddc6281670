import { driverError } from '../errors.js'

/** A naming convention that the mapping of records can translate from or to. */
export enum StandardCase {
  SnakeCase = 'snake_case',
  KebabCase = 'kebab-case',
  ScreamingSnakeCase = 'SCREAMING_SNAKE_CASE',
  PascalCase = 'PascalCase',
  CamelCase = 'camelCase',
}

interface Convention {
  split(name: string): string[]
  join(words: string[]): string
}

const capitalised = (word: string): string => word.charAt(0).toUpperCase() + word.slice(1)
const splitAtCapitals = (name: string): string[] => name.split(/(?=[A-Z])/).map((word) => word.toLowerCase())

const conventions: Record<StandardCase, Convention> = {
  snake_case: { split: (name) => name.split('_'), join: (words) => words.join('_') },
  'kebab-case': { split: (name) => name.split('-'), join: (words) => words.join('-') },
  SCREAMING_SNAKE_CASE: {
    split: (name) => name.toLowerCase().split('_'),
    join: (words) => words.join('_').toUpperCase(),
  },
  PascalCase: { split: splitAtCapitals, join: (words) => words.map(capitalised).join('') },
  camelCase: { split: splitAtCapitals, join: ([first = '', ...rest]) => first + rest.map(capitalised).join('') },
}

/** A function from a name in the program to that name in the database. */
export function getCaseTranslator(inDatabase: StandardCase, inCode: StandardCase): (name: string) => string {
  for (const name of [inDatabase, inCode]) {
    if (Object.hasOwn(conventions, name)) continue
    throw driverError(`'${name}' is not a naming convention. These are: ${Object.keys(conventions).join(', ')}`)
  }
  return (name) => conventions[inDatabase].join(conventions[inCode].split(name))
}
