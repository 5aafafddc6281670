import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { npmInstall } from './install.js'
import { root } from './programs.js'

/** Kept out of the workspace's install, which these would make several times as large. */
export const tools = {
  bun: ['bun@1.5.0'],
  deno: ['deno@2.9.6'],
  // Later versions need Node 22.
  miniflare: ['miniflare@4.20260426.0'],
  jest: ['jest@30.5.2', 'jest-environment-jsdom@30.5.2'],
  webpack: ['webpack@5.114.2'],
}

/** Installs a tool at its first use, and gives the `node_modules` that holds it. */
export async function installed(name: keyof typeof tools): Promise<string> {
  const folder = join(root, 'node_modules/.cache', tools[name][0] as string)
  if (!existsSync(join(folder, 'complete'))) {
    mkdirSync(folder, { recursive: true })
    await npmInstall(folder, tools[name], { allowScripts: { bun: true, deno: true } })
    writeFileSync(join(folder, 'complete'), '')
  }
  return join(folder, 'node_modules')
}
