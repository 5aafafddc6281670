// Writes src/syntax/grammar.generated.ts from Neo4j's grammar, unless it is current. `npm run setup` runs this.
import { execFileSync, execSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { lexerTables, ruleTables } from './build-tables.js'
import { readGrammar } from './read-grammar.js'

// The package takes 98 MB once installed and asks for Node 24, so only its grammar is taken from the tarball.
const grammarPackage = '@neo4j-cypher/language-support@2.0.0-next.38'
const grammarHash = '3e8f07dac89e1b461d9e677a4c2f3eac2b0658e98fffa4b4e9d8195215d23b8b'
const grammarFiles = ['Cypher25Lexer', 'CypherPreLexer', 'Cypher25Parser', 'CypherPreParser']

const startRules = readGrammar(`
  queryText : preparsedStatement SEMICOLON? EOF ;
  schemaText : ALTER CURRENT GRAPH TYPE SET graphTypeSpecification SEMICOLON? EOF ;
  procedureText : procedureName localInputFieldsSignature (typed localOutputFieldsSignature)? EOF ;
  functionText : functionName localInputFieldsSignature typed type EOF ;
  typeText : type EOF ;
`)

// The first lets `profile` and `explain` be names. The second is for Cypher 5, which allows `n:Label IS NULL`.
const overrides = readGrammar(`
  unescapedSymbolicNameString : unescapedSymbolicNameString_ | EXPLAIN | PROFILE | CYPHER ;
  expression7 : expression6 (comparisonExpression6 comparisonExpression6?)? ;
`)

const hash = (texts: string[]): string => createHash('sha256').update(texts.join('\0')).digest('hex')

function downloadGrammar(): string[] {
  const cwd = mkdtempSync(join(tmpdir(), 'cypher-grammar-'))
  try {
    // The flags undo settings that an outer npm command hands down.
    execSync(`npm pack ${grammarPackage} --prefer-offline --dry-run=false --pack-destination=. --loglevel=error`, {
      cwd,
    })
    const paths = grammarFiles.map((name) => `package/src/antlr-grammar/${name}.g4`)
    execFileSync('tar', ['-xzf', readdirSync(cwd).find((name) => name.endsWith('.tgz')) as string, ...paths], { cwd })
    const texts = paths.map((path) => readFileSync(join(cwd, path), 'utf8'))
    if (hash(texts) !== grammarHash) throw new Error(`The grammar in ${grammarPackage} has the hash ${hash(texts)}`)
    return texts
  } finally {
    rmSync(cwd, { recursive: true, force: true })
  }
}

function generate(): string {
  const texts = downloadGrammar()
  // A rule of a later file replaces one of the same name.
  const rules = [...texts.flatMap(readGrammar), ...overrides, ...startRules]
  const lexer = lexerTables(rules.filter(({ name }) => /^[A-Z]/.test(name)))
  const parser = ruleTables(
    rules,
    startRules.map(({ name }) => name),
  )
  const union = (names: string[]): string => names.map((name) => `'${name}'`).join(' | ')
  const tokenTypes = [...lexer.keywords, ...lexer.symbols].map(([, type]) => type)
  return [
    `// Generated from the Cypher grammar in ${grammarPackage}. See NOTICE.`,
    `export const tablesJson: string = ${JSON.stringify(JSON.stringify({ lexer, parser }))}`,
    `export type RuleName = ${union(Object.keys(parser))}`,
    `export type TokenType = ${union([...tokenTypes, ...lexer.patterns.map(({ type }) => type), 'EOF', 'INVALID'])}`,
  ].join('\n')
}

const output = new URL('../src/syntax/grammar.generated.ts', import.meta.url)
const sources = ['generate-parser.ts', 'build-tables.ts', 'read-grammar.ts']
const stamp = `// ${hash(sources.map((name) => readFileSync(new URL(name, import.meta.url), 'utf8')))}\n`
if (!existsSync(output) || !readFileSync(output, 'utf8').endsWith(stamp))
  writeFileSync(output, `${generate()}\n${stamp}`)
