import { cpSync, rmSync } from 'node:fs'
import { primaryVersion, startShared } from './global-setup.js'
import { npmInstall, packTarballs } from './install.js'
import { temporaryFolder } from './programs.js'

/** Makes what the deployment tests share: the primary server, and a user's project with the packed packages. */
export default async function setup(): Promise<() => Promise<void>> {
  const app = temporaryFolder('app')
  // If one of the two fails, vitest exits, and a server ends with the process that started it.
  const [stopServer] = await Promise.all([startShared([primaryVersion]), install(app)])
  process.env.CYPHERWIRE_E2E_APP = app
  return async () => {
    rmSync(app, { recursive: true })
    await stopServer?.()
  }
}

async function install(app: string): Promise<void> {
  const tarballs = await packTarballs(app)
  const compat = tarballs.find((path) => /-compat-[\d.]+tgz$/.test(path))
  // neogma depends on neo4j-driver itself, which the override must replace too.
  await npmInstall(app, [...tarballs, '@opentelemetry/api@1', '@vue/reactivity@3.5', 'neogma@1.16.1'], {
    dependencies: { 'neo4j-driver': `file:${compat}` },
    overrides: { 'neo4j-driver': '$neo4j-driver' },
  })
  cpSync(new URL('../runtimes/programs', import.meta.url), app, { recursive: true })
}
