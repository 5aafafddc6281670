// The files of this package's build that no bundle gives.
import { readFileSync } from 'node:fs'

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
    [`dist/deep/${name}.js`, reexport('../index.js', value)],
    [`dist/deep/${name}.d.ts`, reexport('../index.js', main)],
    [`dist/deep/${name}.cjs`, commonJs],
    [`dist/deep/${name}.d.cts`, reexport('../index.cjs', main)],
  ]
}

export const files: [path: string, text: string][] = [
  ['dist/require-rxjs.cjs', readFileSync(new URL('../src/rx/require-rxjs.cjs', import.meta.url), 'utf8')],
  ...Object.entries(deepModules).flatMap(([name, main]) => deepModule(name, main)),
]
