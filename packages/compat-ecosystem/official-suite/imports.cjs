const { readFileSync } = require('node:fs')
const Module = require('node:module')
const { dirname, join, relative, resolve } = require('node:path')
const { transformSync } = require('esbuild')

const requireOfficial = Module.createRequire(join(__dirname, '../../e2e/package.json'))
const requireTool = Module.createRequire(__filename)

/** Has the tests load the driver under test wherever they import their own sources. */
exports.redirectImports = (tests, useOfficial, standIn) => {
  const modules = substitutes(useOfficial ? requireOfficial('neo4j-driver') : require('neo4j-driver'), standIn)
  const ordinary = Module._extensions['.js']
  Module._extensions['.js'] = (module, file) => {
    if (!file.startsWith(tests)) return ordinary(module, file)
    const requireRelative = module.require.bind(module)
    module.require = (name) => {
      const key = name.startsWith('.') ? relative(tests, resolve(dirname(file), name)).replaceAll('\\', '/') : name
      return modules[key] ?? (name.startsWith('.') ? requireRelative(name) : requireTool(name))
    }
    module._compile(transformSync(readFileSync(file, 'utf8'), { format: 'cjs' }).code, file)
  }
}

function substitutes(api, standIn) {
  const moved = (url) => (typeof url === 'string' ? standIn(url) : url)
  const redirected = {
    driver: (url, ...rest) => api.driver(moved(url), ...rest),
    hasReachableServer: (url, ...rest) => api.hasReachableServer(moved(url), ...rest),
  }
  const asModule = (main, named) => ({ __esModule: true, ...named, default: main })
  const root = asModule({ ...api.default, ...redirected }, { ...api, ...redirected })
  // The tests borrow a few helpers from the core package. They get the real ones, beside the classes under test.
  const core = Module.createRequire(requireOfficial.resolve('neo4j-driver'))('neo4j-driver-core')
  const newError = (message, code = 'N/A') => new api.Neo4jError(message, code)
  asVersion5(api)
  return {
    '../src': root,
    'neo4j-driver': root,
    'neo4j-driver-core': { ...core, ...root, newError },
    '../src/driver': api.session,
    '../src/result-rx': asModule(api.RxResult),
    '../src/session-rx': asModule(api.RxSession),
    '../src/transaction-rx': asModule(api.RxTransaction),
    '../src/transaction-managed-rx': asModule(api.RxManagedTransaction),
    '../../bolt-connection/lib/connection/connection': asModule(class {}),
  }
}

/** The tests compare the version of Bolt with numbers, which version 6 has ended. The rest is for the real driver. */
function asVersion5({ ProtocolVersion, Session, RxSession }) {
  ProtocolVersion.prototype.valueOf = function () {
    return Number(this.toString())
  }
  for (const { prototype } of [Session, RxSession]) {
    prototype.readTransaction ??= prototype.executeRead
    prototype.writeTransaction ??= prototype.executeWrite
  }
}
