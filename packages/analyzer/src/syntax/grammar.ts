import { tablesJson } from './grammar.generated.js'
import type { Tables } from './tables.js'

export type { RuleName, TokenType } from './grammar.generated.js'

export const tables: Tables = JSON.parse(tablesJson)
