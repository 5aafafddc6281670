// Runs neo4j-driver's own integration tests against the built @cypherwire/compat, on a server of its own.
//   node official-suite.cjs FOLDER [--only PATTERN] [--official]
// FOLDER is a checkout of neo4j-javascript-driver 5.27. With --official they run on the real neo4j-driver instead.
const { existsSync, readdirSync } = require('node:fs')
const { join, resolve } = require('node:path')
const { parseArgs } = require('node:util')
const Jasmine = require('jasmine')
const { expectedFailures } = require('./official-suite/expected-failures.cjs')
const { redirectImports } = require('./official-suite/imports.cjs')
const { startStandIns } = require('./official-suite/stand-ins.cjs')

async function main() {
  const options = { only: { type: 'string', default: '' }, official: { type: 'boolean', default: false } }
  const { values, positionals } = parseArgs({ options, allowPositionals: true })
  const tests = resolve(process.env.INIT_CWD ?? '.', positionals[0] ?? '', 'packages/neo4j-driver/test')
  if (!existsSync(tests)) throw new Error(`${tests} is missing. Name a checkout of neo4j-javascript-driver`)

  const { startNeo4j } = await import('@cypherwire/testing')
  const server = await startNeo4j()
  try {
    // The tests delete all data. This refuses a server that was not started here, unless told that it is disposable.
    await server.wipe()
    const standIns = await startStandIns(server)
    describeServer(server)
    redirectImports(tests, values.official, standIns)
    return report(await runSpecs(tests, values.only))
  } finally {
    await server.stop()
  }
}

/** The tests delete everything in the database, so no setting from outside may lead them to another. */
function describeServer({ boltUrl, httpUrl, username, password }) {
  for (const name of Object.keys(process.env)) if (/^(TEST_|STRESS_|NEO4J_)/.test(name)) delete process.env[name]
  Object.assign(process.env, {
    TEST_CONTAINERS_DISABLED: 'true',
    TEST_NEO4J_EDITION: 'community',
    TEST_NEO4J_HOST: new URL(boltUrl).hostname,
    TEST_NEO4J_BOLT_PORT: new URL(boltUrl).port,
    TEST_NEO4J_HTTP_PORT: new URL(httpUrl).port,
    TEST_NEO4J_IPV6_ENABLED: 'false',
    TEST_NEO4J_USER: username,
    TEST_NEO4J_PASS: password,
  })
}

async function runSpecs(tests, only) {
  const jasmine = new Jasmine()
  const results = []
  jasmine.exitOnCompletion = false
  jasmine.jasmine.DEFAULT_TIMEOUT_INTERVAL = 180_000
  jasmine.env.configure({
    random: false,
    specFilter: (spec) => spec.getFullName().startsWith('#integration') && new RegExp(only).test(spec.getFullName()),
  })
  endSpecsOnStrayErrors()
  jasmine.clearReporters()
  jasmine.addReporter({
    specDone(result) {
      if (result.status === 'excluded') return
      results.push(result)
      const [problem] = result.failedExpectations
      console.error(
        `${result.status} in ${result.duration} ms: ${result.fullName}`,
        problem?.message.slice(0, 300) ?? '',
      )
    },
  })
  for (const folder of [tests, join(tests, 'rx')]) {
    for (const name of readdirSync(folder).filter((name) => name.endsWith('.test.js'))) require(join(folder, name))
  }
  const { log, warn } = console
  Object.assign(console, { log() {}, warn() {} })
  await jasmine.env.execute()
  Object.assign(console, { log, warn })
  return results
}

/** Jasmine fails a spec whose callback throws, but then waits a minute or more for a `done` that never comes. */
function endSpecsOnStrayErrors() {
  const { it } = globalThis
  let endSpec
  const onStrayError = (error) => setImmediate(() => endSpec?.fail(error))
  globalThis.it = (name, body, timeout) => {
    if (body.length === 0) return it(name, body, timeout)
    const watched = (done) => {
      endSpec = done
      process.on('unhandledRejection', onStrayError).on('uncaughtException', onStrayError)
      return body(done)
    }
    return it(name, watched, timeout)
  }
  globalThis.afterEach(() => {
    endSpec = undefined
    process.off('unhandledRejection', onStrayError).off('uncaughtException', onStrayError)
  })
}

/** Answers whether every failure has a known reason. */
function report(results) {
  const counts = {}
  let isExplained = true
  for (const { fullName, status } of results) {
    const group = /^#integration.rx/.test(fullName) ? 'reactive' : 'promises'
    const reason = Object.keys(expectedFailures).find((key) =>
      expectedFailures[key].some((end) => fullName.endsWith(end)),
    )
    const verdict = status === 'failed' ? (reason ?? 'unexplained') : status
    counts[verdict] ??= { promises: 0, reactive: 0 }
    counts[verdict][group]++
    if (verdict !== 'unexplained') continue
    isExplained = false
    console.log(`Unexplained: ${fullName}`)
  }
  console.table(counts)
  return isExplained && results.length > 0
}

// Some of the tests leave their drivers open.
main().then(
  (isExplained) => process.exit(isExplained ? 0 : 1),
  (error) => {
    console.error(error)
    process.exit(2)
  },
)
