import { readFileSync, symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { transform } from 'esbuild'
import { expect, test } from 'vitest'
import { project } from '../../../cli/test/typed/project.js'
import { root, run } from '../support/programs.js'
import { environmentOf, primary } from '../support/servers.js'
import { compile, compilers } from './compilers.js'

const example = join(root, 'examples/typed')
const here = (path: string) => readFileSync(join(import.meta.dirname, path), 'utf8')

function installed(files: Parameters<typeof project>[0]) {
  const folder = project(files)
  symlinkSync(join(root, 'packages/e2e/node_modules'), join(folder.root, 'node_modules'), 'junction')
  return folder
}

/** Each error as its place and its first three lines. */
function errorsIn(output: string) {
  return [...output.matchAll(/^(?:\S*\/)?(\S+)\((\d+),\d+\): error (.*(?:\n .*){0,2})/gm)].map(
    ([, file, line, start]) => [`${file}:${line}`, start.replaceAll('\n', ' ')],
  )
}

// The assertions are in the programs. The generated file is itself checked, since the compiler skips no library here.
test('the generated types are exact, and one mistake makes one error that names it', { timeout: 180_000 }, async () => {
  const programs = ['drop-in.ts', 'mistakes.ts', 'program.ts'].map((name) => [
    name,
    here(`types-file/${name}`).replace('../programs/same.js', './same.js'),
  ])
  const folder = installed({
    ...Object.fromEntries(programs),
    'neo4j/schema.cypher': here('types-file/schema.cypher'),
    'same.ts': here('programs/same.ts'),
    'tsconfig.json': here('programs/tsconfig.json').replace(
      '"skipLibCheck": true',
      '"skipDefaultLibCheck": true, "declaration": true',
    ),
  })
  expect((await folder.run(['types'])).stderr).not.toMatch(/^program.ts.*: error/m)
  const expected = programs.flatMap(([name, source]) =>
    source.split('\n').flatMap((line, index) => {
      const [, pattern] = /^\/\/ error: (.*)/.exec(line) ?? []
      return pattern ? [[`${name}:${index + 2}`, expect.stringMatching(`^(?!.*No overload).*${pattern}`)]] : []
    }),
  )
  for (const compiler of compilers) expect(errorsIn(await compile(compiler, folder.root))).toEqual(expected)
})

test('the example is current, compiles and runs', { timeout: 180_000 }, async () => {
  await run(process.execPath, [join(root, 'packages/cli/dist/main.js'), 'check'], { cwd: example })
  for (const compiler of compilers) expect(await compile(compiler, example)).toBe('')

  // Other tests write to the same database, under these labels too.
  const source = readFileSync(join(example, 'src/movies.ts'), 'utf8').replace(/:(Movie|Director)\b/g, ':Typed$1')
  const folder = installed({ 'movies.js': (await transform(source, { loader: 'ts' })).code })
  const output = await run(process.execPath, ['movies.js'], { cwd: folder.root, env: environmentOf(primary) })
  expect(output).toBe('M (no tagline)\nFritz Lang directed M and Metropolis\n')
})

test.each([1, 2])('a program still compiles with a types file of version %i', { timeout: 180_000 }, async (version) => {
  for (const compiler of compilers)
    expect(await compile(compiler, join(import.meta.dirname, `fixtures/format-${version}`))).toBe('')
})

test.each(['README.md', 'docs/guides/typed-queries.md'])('the rows in %s have the type that it says', async (page) => {
  const guide = readFileSync(join(root, 'docs/guides/typed-queries.md'), 'utf8')
  const [, code] = /```ts\n([\s\S]*?)```/.exec(readFileSync(join(root, page), 'utf8'))
  const folder = project({ 'a.ts': code, 'neo4j/schema.cypher': /```cypher\n([\s\S]*?)```/.exec(guide)[1] })
  expect((await folder.run(['types'])).stderr).toMatch(/^0 errors and 0 warnings/)
  expect(folder.read('cypherwire-queries.d.ts')).toContain(`row: ${/\/\/ (\{ title.*\})\[\]/.exec(code)[1]}\n`)
})
