import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { fileURLToPath } from 'node:url'
import ts from 'typescript'
import { expect, test } from 'vitest'
import { run } from '../support/programs.js'
import { primary } from '../support/servers.js'
import { compat, openWith } from './both.js'

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url))
const official = createRequire(import.meta.url)('neo4j-driver')
const guide = readFileSync(pathOf('../../../../docs/migrating.md'), 'utf8')

const leftOut = [
  'mappingDecorators',
  ...['EncryptionService', 'EnvelopeEncryptionProfile', 'LocalKeyEncapsulationService', 'localKeyEncapsulationService'],
]

/** The public names of an object or a class, inherited ones included. */
function membersOf(value): string[] {
  if (Object(value) !== value || value === Object.prototype || value === Function.prototype) return []
  const own = Object.getOwnPropertyNames(value).filter((name) => !/^(_|(arguments|caller|prototype)$)/.test(name))
  return [...own, ...membersOf(Object.getPrototypeOf(value))]
}

test('every export of the official package is here, with every public member', () => {
  const missing = []
  // Some of its exports are the names of types, and hold undefined.
  for (const [name, theirs] of Object.entries(official).filter(([, value]) => value !== undefined)) {
    const ours = compat[name]
    expect(typeof ours, name).toBe(typeof theirs)
    if (name !== 'default') expect(compat.default[name], name).toBe(ours)
    if (leftOut.includes(name) && typeof theirs === 'function') continue
    for (const member of membersOf(theirs)) {
      if (theirs[member] !== undefined && !(member in ours)) missing.push(`${name}.${member}`)
    }
    for (const member of membersOf(theirs.prototype)) {
      if (member !== 'constructor' && !(member in ours.prototype)) missing.push(`${name}#${member}`)
    }
  }
  expect(missing).toEqual([])
})

test('the constants have the official values', () => {
  const names = Object.keys(official).filter((name) => /^(notification|session$|routing$|error$|Standard)/.test(name))
  expect(names).toHaveLength(10)
  for (const name of names) expect(compat[name], name).toEqual(official[name])
})

test.each(leftOut)('%s says that it is left out, and so do the docs', (name) => {
  for (const use of typeof compat[name] === 'function' ? [compat[name]] : Object.values(compat[name])) {
    expect(() => use()).toThrow(new RegExp(`^${name}.* leaves out`))
    expect(() => new use()).toThrow(compat.Neo4jError)
  }
  expect(guide).toContain(`\`${name}\``)
})

test("so do the driver's own ways to those features", () => {
  const driver = openWith(compat, primary.boltUrl)
  expect(() => driver.encryption.encrypt({})).toThrow('leaves out client-side encryption')
  expect(() => openWith(compat, primary.boltUrl, { encryptionProfiles: [{}] })).toThrow('leaves out client-side')
})

function compile(paths?: ts.MapLike<string[]>) {
  const file = pathOf('typed-program.ts')
  const program = ts.createProgram([file], {
    module: ts.ModuleKind.NodeNext,
    lib: ['lib.esnext.d.ts'],
    types: ['node'],
    strict: true,
    target: ts.ScriptTarget.ES2022,
    paths,
  })
  const source = program.getSourceFile(file)
  const checker = program.getTypeChecker()
  const module = checker.getSymbolAtLocation(source.statements.find(ts.isImportDeclaration).moduleSpecifier)
  return {
    errors: program
      .getSemanticDiagnostics(source)
      .map((error) => ts.flattenDiagnosticMessageText(error.messageText, '\n')),
    declaredIn: module.declarations[0].getSourceFile().fileName,
    names: checker.getExportsOfModule(module).map(({ name }) => name),
  }
}

test('a program typed against the official declarations compiles against ours', { timeout: 120_000 }, () => {
  const declarations = pathOf('../../../compat/dist/index.d.ts')
  const theirs = compile()
  const ours = compile({ 'neo4j-driver': [declarations] })
  expect(theirs).toMatchObject({ errors: [], declaredIn: expect.stringContaining('/neo4j-driver/') })
  expect(ours).toMatchObject({ errors: [], declaredIn: declarations })
  expect(theirs.names.filter((name) => !ours.names.includes(name))).toEqual([])
})

test('the modules inside the official packages resolve, each with its default export', async () => {
  const program = `
    import { createRequire } from 'node:module'
    import neo4j from 'neo4j-driver'
    import Integer, { int } from 'neo4j-driver-core/lib/integer.js'
    const require = createRequire(process.cwd() + '/')
    const tx = { __proto__: neo4j.Transaction.prototype }
    const names = ['neo4j-driver/lib/session-rx', 'neo4j-driver-core/lib/result'].map((path) => require(path).default.name)
    console.log(JSON.stringify([int(1) instanceof Integer, tx instanceof require('neo4j-driver-core/lib/transaction').default, names]))`
  const output = await run(process.execPath, ['--input-type=module', '-e', program], {
    cwd: pathOf('../../../compat-ecosystem'),
  })
  expect(JSON.parse(output)).toEqual([true, true, ['RxSession', 'Result']])
})
