import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { compile, compilers } from './compilers.js'

// The assertions are in the programs, which are compiled against the built declarations.
describe.each(compilers)('TypeScript $version', (compiler) => {
  test('a program without generated types compiles as before', async () => {
    expect(await compile(compiler, join(import.meta.dirname, 'programs/tsconfig.untyped.json'))).toBe('')
  })

  test('listed queries get their types, and other calls compile as before', async () => {
    expect(await compile(compiler, join(import.meta.dirname, 'programs/tsconfig.json'))).toBe('')
  })
})
