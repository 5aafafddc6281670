// What this package's build needs beyond the options in scripts/lib/build.ts.
import type { InlineConfig, Rolldown } from 'tsdown'

/** The modules inside `neo4j-driver` and `neo4j-driver-core`, versions 4 to 6, each with its default export. */
const deepModules: Record<string, string | undefined> = {
  auth: 'auth',
  'auth-token-manager': 'AuthTokenManager',
  'bookmark-manager': 'BookmarkManager',
  driver: 'Driver',
  error: undefined,
  'graph-types': undefined,
  index: 'default',
  integer: 'Integer',
  notification: 'Notification',
  'notification-filter': 'NotificationFilter',
  'query-runner': 'QueryRunner',
  record: 'Record',
  result: 'Result',
  'result-eager': 'EagerResult',
  'result-rx': 'RxResult',
  'result-summary': 'ResultSummary',
  'result-transformers': 'resultTransformers',
  session: 'Session',
  'session-rx': 'RxSession',
  'spatial-types': undefined,
  'temporal-types': undefined,
  transaction: 'Transaction',
  'transaction-managed': 'ManagedTransaction',
  'transaction-managed-rx': 'RxManagedTransaction',
  'transaction-promise': 'TransactionPromise',
  'transaction-rx': 'RxTransaction',
  types: undefined,
}

const interfaces = ['AuthTokenManager', 'BookmarkManager', 'NotificationFilter', 'QueryRunner']

/** Each is the whole API, with a default export of its own. */
function deepModule(name: string, main: string | undefined): [path: string, text: string][] {
  const value = main && !interfaces.includes(main) ? main : undefined
  const reexport = (from: string, asDefault: string | undefined): string =>
    `export * from '${from}'\n${asDefault ? `export { ${asDefault} as default } from '${from}'\n` : ''}`
  const commonJs = `const api = require('../index.cjs')\nmodule.exports = { ...api, __esModule: true, default: ${value ? `api.${value}` : 'undefined'} }\n`
  return [
    [`deep/${name}.js`, reexport('../index.js', value)],
    [`deep/${name}.d.ts`, reexport('../index.js', main)],
    [`deep/${name}.cjs`, commonJs],
    [`deep/${name}.d.cts`, reexport('../index.cjs', main)],
  ]
}

const deepImports: Rolldown.Plugin = {
  name: 'deep-imports',
  generateBundle({ format }) {
    for (const [fileName, source] of Object.entries(deepModules).flatMap(([name, main]) => deepModule(name, main))) {
      // Each platform has a build as ES modules. The one as CommonJS also gets the types.
      if (fileName.endsWith('.js') === (format === 'es')) this.emitFile({ type: 'asset', fileName, source })
    }
  },
}

export default {
  // Keeps src/rx/require-rxjs.cjs out of the bundles.
  loader: { '.cjs': 'copy' },
  // The declarations of src/index.ts import themselves.
  deps: { neverBundle: (id, importer = '') => id === './index.js' && /compat.src.index/.test(importer) },
  inputOptions: { makeAbsoluteExternalsRelative: false },
  // Their first line imports the types of RxJS.
  banner: { dts: '/// <reference lib="esnext.disposable" />\n// @ts-ignore An install from git may lack RxJS.' },
  // The driver that is built in has classes of the same names, such as Node.
  outputOptions: { keepNames: true },
  plugins: [deepImports],
} satisfies InlineConfig
