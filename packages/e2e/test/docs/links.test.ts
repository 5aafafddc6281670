import { execFileSync } from 'node:child_process'
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { expect, test } from 'vitest'
import { root } from '../support/programs.js'

const pages = execFileSync('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.md'], { cwd: root })
  .toString()
  .trim()
  .split('\n')
const withoutCode = (page: string) => readFileSync(join(root, page), 'utf8').replace(/^```[\s\S]*?^```/gm, '')

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  Array.from(withoutCode(page).matchAll(/^#+ (.*)$/gm), ([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  )

function linksOf(page: string) {
  const text = withoutCode(page)
  const relative = Array.from(text.matchAll(/\]\((?!\w+:)([^)#]*)(?:#([^)]*))?\)/g), ([, path, anchor]) => ({
    target: path ? join(dirname(page), path) : page,
    anchor,
  }))
  // The READMEs of the packages are read outside the repository, so they name pages by their paths.
  const named = Array.from(text.matchAll(/`(docs\/[\w/-]+\.md)`/g), ([, target]) => ({ target, anchor: undefined }))
  return [...relative, ...named].map((link) => ({ page, ...link }))
}

const links = pages.flatMap(linksOf)

test('every link leads to a file, and to a heading in it', () => {
  const isBroken = ({ target, anchor }) =>
    !existsSync(join(root, target)) || (anchor && !anchorsOf(target).includes(anchor))
  expect(links.length).toBeGreaterThan(50)
  expect(links.filter(isBroken)).toEqual([])
})

test('every page of the manual is linked to from another', () => {
  const isLinked = (page) => links.some((link) => link.target === page && link.page !== page)
  expect(pages.filter((page) => page.startsWith('docs/') && !isLinked(page))).toEqual([])
})
