const { realpathSync } = require('node:fs')
const { createRequire } = require('node:module')
const { join } = require('node:path')
const neo4j = require('neo4j-driver')

const { NEO4J_URI: url, NEO4J_USERNAME: username, NEO4J_PASSWORD: password, LABEL: label } = process.env

/** Runs a scenario, and prints as JSON what it saw and which driver the library was given. */
async function report(library, scenario) {
  const driver = neo4j.driver(url, neo4j.auth.basic(username, password))
  try {
    const seen = await scenario({ driver, url, username, password, label })
    const requireAsLibrary = createRequire(join(realpathSync(join(__dirname, 'node_modules', library)), 'package.json'))
    const imported = await import('neo4j-driver')
    console.log(
      JSON.stringify({
        seen,
        driverPackage: requireAsLibrary('neo4j-driver/package.json').name,
        oneCopy: [imported, imported.default, requireAsLibrary('neo4j-driver').default].every(
          (view) => view.Integer === neo4j.Integer,
        ),
        officialModules: Object.keys(require.cache).filter((path) => /neo4j-driver-(core@|bolt)/.test(path)),
      }),
    )
  } finally {
    await driver.close()
  }
}

module.exports = { report }
