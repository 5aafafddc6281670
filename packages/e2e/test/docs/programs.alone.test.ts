import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { transform } from 'esbuild'
import { afterAll, describe, expect, test } from 'vitest'
import { gitFolder } from '../../../../scripts/lib/manifests.js'
import { publishedPackages } from '../../../../scripts/lib/workspace.js'
import { root, run, temporaryFolder, tsc } from '../support/programs.js'
import { environmentOf, primary } from '../support/servers.js'

// These programs use everyday labels such as Person, and some dump or wipe the database, so they run one at a time.
const folder = temporaryFolder('programs')
writeFileSync(join(folder, 'package.json'), '{ "type": "module" }')
afterAll(() => rmSync(folder, { recursive: true }))

// The docs get only what the README's install from git gives, and the other libraries that they name.
mkdirSync(join(folder, 'node_modules/cypherwire/dist'), { recursive: true })
for (const pkg of publishedPackages()) {
  symlinkSync(join(pkg.folder, 'dist'), join(folder, 'node_modules/cypherwire', gitFolder(pkg)), 'junction')
}
cpSync(join(root, 'package.json'), join(folder, 'node_modules/cypherwire/package.json'))
for (const modules of ['packages/e2e/node_modules', 'node_modules'].map((path) => join(root, path))) {
  for (const name of readdirSync(modules).filter((name) => !/^\.|cypherwire$/.test(name))) {
    const link = join(folder, 'node_modules', name)
    if (!existsSync(link)) symlinkSync(join(modules, name), link, 'junction')
  }
}

const filesIn = (path: string, extension: string, recursive = false): string[] =>
  readdirSync(join(root, path), { recursive, encoding: 'utf8' })
    .filter((name) => name.endsWith(extension))
    .map((name) => join(path, name))

/** Runs on the built packages. Compiling here spares each program the start of a TypeScript loader. */
async function runProgram(code: string, sourcefile: string): Promise<string> {
  const compiled = await transform(code, {
    loader: 'ts',
    format: 'esm',
    target: 'node20',
    sourcefile,
    sourcemap: 'inline',
  })
  writeFileSync(join(folder, 'program.js'), compiled.code)
  const options = { cwd: folder, env: { ...environmentOf(primary), CYPHERWIRE_TEST_WIPE: '1' }, timeout: 100_000 }
  if (code.includes("from 'cypherwire/testing/vitest'")) {
    cpSync(join(folder, 'program.js'), join(folder, 'program.test.js'))
    return run(
      process.execPath,
      [join(root, 'node_modules/vitest/vitest.mjs'), 'run', 'program.test', '--testTimeout=60000'],
      options,
    )
  }
  return run(process.execPath, ['--enable-source-maps', 'program.js'], options)
}

describe('examples', { timeout: 120_000 }, () => {
  const example = (path: string) => runProgram(readFileSync(join(root, path), 'utf8'), path)

  test.each(filesIn('examples', '.ts').filter((path) => !/(demo|ask-the-graph)\.ts$/.test(path)))(
    '%s runs',
    async (path) => {
      expect(await example(path)).not.toBe('')
    },
  )

  test("a model reads the guard's schema, is corrected, and gets its rows", async () => {
    const lines = (await example('examples/ask-the-graph.ts')).trim().split('\n')
    expect(lines.map((line) => JSON.parse(line))).toMatchObject([
      expect.stringContaining('(:Tea {teaName?: STRING, unitPrice?: INTEGER})'),
      { ok: false, problems: [{ hint: 'Did you mean unitPrice? The properties are: teaName, unitPrice.' }] },
      { ok: true, rows: [{ price: 12 }] },
    ])
  })

  test('the demo streams rows, and applies a retried write once', async () => {
    const output = await example('examples/demo.ts')
    expect(output).toContain('Airport: 25 minutes')
    expect(output).toContain('attempt 1 failed, and will be rerun: TransientError')
    expect(output).toContain('Harbour has 8 bikes, Market 12')
  })
})

describe('the TypeScript blocks of the docs', { timeout: 120_000 }, () => {
  const readmes = readdirSync(join(root, 'packages')).flatMap((name) => filesIn(join('packages', name), 'README.md'))
  const blocks = [...filesIn('.', '.md'), ...filesIn('docs', '.md', true), ...readmes].flatMap((page) => {
    const text = readFileSync(join(root, page), 'utf8')
    return [...text.matchAll(/^( *)```(?:ts|typescript)\n([\s\S]*?)^\1```$/gm)].map((match) => {
      const line = text.slice(0, match.index).split('\n').length
      // Later blocks may import one that the page tells the reader to save.
      const savedAs = /`([\w.-]+)\.ts`:\s*$/.exec(text.slice(0, match.index))?.[1]
      // Padded, so that an error's line number is the page's.
      return { page, line, savedAs, code: `${'\n'.repeat(line)}${match[2]}` }
    })
  })

  test.each(blocks.map((block) => [`${block.page}:${block.line}`, block] as const))('%s runs', async (_name, block) => {
    await runProgram(block.code, block.page)
    if (block.savedAs) cpSync(join(folder, 'program.js'), join(folder, `${block.savedAs}.js`))
  })

  test('they type-check', async () => {
    expect(blocks.length).toBeGreaterThan(0)
    mkdirSync(join(folder, 'blocks'))
    for (const { page, line, savedAs, code } of blocks) {
      writeFileSync(join(folder, 'blocks', `${savedAs ?? `${page.replace(/\W/g, '-')}-${line}`}.ts`), code)
    }
    const compilerOptions = {
      strict: true,
      noEmit: true,
      skipLibCheck: true,
      module: 'nodenext',
      target: 'es2023',
      types: ['node'],
      typeRoots: [join(root, 'node_modules/@types')],
    }
    writeFileSync(join(folder, 'tsconfig.json'), JSON.stringify({ compilerOptions, include: ['blocks'] }))
    expect(await tsc(folder)).toBe('')
  })
})
