// The entry of every npm script. It is plain JavaScript without dependencies, since it is what installs them.
import { spawn } from 'node:child_process'
import { existsSync, readFileSync, realpathSync } from 'node:fs'
import { constants } from 'node:os'
import { delimiter, join, sep } from 'node:path'
import { fileURLToPath } from 'node:url'

const root = fileURLToPath(new URL('..', import.meta.url))
const [task = '', ...rest] = process.argv.slice(2)

process.env.TURBO_TELEMETRY_DISABLED = '1'
process.env.PATH = [join(root, 'node_modules/.bin'), process.env.PATH].join(delimiter)

/** Runs a command in the root, and exits if it fails. */
async function run(command, ...parameters) {
  // On Windows the tools are batch files, which only a shell can run.
  const shell = process.platform === 'win32'
  const child = spawn(command, shell ? parameters.map((parameter) => `"${parameter}"`) : parameters, {
    cwd: root,
    stdio: 'inherit',
    shell,
  })
  const forward = () => child.kill('SIGTERM')
  process.on('SIGTERM', forward)
  const code = await new Promise((resolve, reject) => {
    child.on('error', reject).on('exit', (code, signal) => resolve(code ?? 128 + constants.signals[signal]))
  })
  process.off('SIGTERM', forward)
  if (code !== 0) process.exit(code)
}

const read = (path) => (existsSync(join(root, path)) ? readFileSync(join(root, path), 'utf8') : undefined)
const script = (path, ...parameters) => run('node', '--import', 'tsx', path, ...parameters)

const generateParser = () => script('packages/analyzer/scripts/generate-parser.ts')

/** Installs the locked versions. */
async function install(...flags) {
  // pnpm keeps a copy of the lockfile that it last installed.
  if (read('node_modules/.pnpm/lock.yaml') === read('pnpm-lock.yaml')) return
  const pnpm = JSON.parse(read('package.json')).packageManager
  await run('npm', 'exec', '--yes', `--package=${pnpm}`, '--', 'pnpm', 'install', '--frozen-lockfile', ...flags)
}

async function setup() {
  await install()
  await generateParser()
}

async function build(...flags) {
  await setup()
  await run('turbo', 'run', 'build', '--output-logs=errors-only', ...flags)
}

const tasks = {
  setup,
  build: () => build(...rest),
  async test() {
    await build()
    await run('vitest', 'run', ...rest)
  },
  async 'test:servers'() {
    process.env.CYPHERWIRE_E2E_MATRIX = '1'
    await tasks.test()
  },
  async script() {
    await build()
    await script(...rest)
  },
  async simulate() {
    await setup()
    await script('packages/simulation/src/main.ts', ...rest)
  },
  async pack() {
    // A build restored from the cache may lie beside the chunks of an older one.
    await build('--force')
    await script('scripts/pack.ts', ...rest)
    await script('packages/vscode/scripts/pack.ts', ...rest)
  },
  async check() {
    await setup()
    await run('biome', 'ci', '--error-on-warnings')
    await run('node', 'node_modules/typescript-7/bin/tsc', '-p', '.')
    await script('scripts/root-manifest.ts')
  },
  async fix() {
    // The lockfile may be what is out of date.
    if (!existsSync(join(root, 'node_modules/tsx'))) await install()
    await script('scripts/root-manifest.ts', '--write')
    await run('pnpm', 'install', '--no-frozen-lockfile')
    await generateParser()
    await run('biome', 'check', '--write')
  },
  // These two make what an install from git gets: npm runs prepare, and pnpm and Yarn run prepack.
  async prepare() {
    // Prepare also follows an install of the checkout's own dependencies, which wants no build.
    const startedInCheckout = join(realpathSync(process.env.INIT_CWD ?? root), sep).startsWith(root)
    if (!startedInCheckout) await tasks.prepack()
  },
  async prepack() {
    // The user's package manager ignores our lockfile. These packages are for tests, and have the most to download.
    await install(...['e2e', 'compat-ecosystem', 'bench', 'examples'].map((name) => `--filter=!@cypherwire/${name}`))
    await generateParser()
    await script('scripts/git-package.ts')
  },
}

if (!Object.hasOwn(tasks, task)) throw new Error(`No task "${task}". Choose from: ${Object.keys(tasks).join(', ')}`)
await tasks[task]()
