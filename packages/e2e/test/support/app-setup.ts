import { cpSync, rmSync } from 'node:fs'
import { npmInstall, packTarballs } from './install.js'
import { temporaryFolder } from './programs.js'

/** Packs the packages and installs them once, in a user's project that all the deployment tests share. */
export default async function setup(): Promise<() => void> {
  const app = temporaryFolder('app')
  const tarballs = await packTarballs(app)
  const compat = tarballs.find((path) => /-compat-[\d.]+tgz$/.test(path))
  // neogma depends on neo4j-driver itself, which the override must replace too.
  await npmInstall(app, [...tarballs, '@opentelemetry/api@1', '@vue/reactivity@3.5', 'neogma@1.16.1'], {
    dependencies: { 'neo4j-driver': `file:${compat}` },
    overrides: { 'neo4j-driver': '$neo4j-driver' },
  })
  cpSync(new URL('../runtimes/programs', import.meta.url), app, { recursive: true })
  process.env.CYPHERWIRE_E2E_APP = app
  return () => rmSync(app, { recursive: true })
}
