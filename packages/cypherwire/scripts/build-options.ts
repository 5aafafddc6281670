import type { InlineConfig } from 'tsdown'

// Keeps src/migrate/import-module.cjs out of the bundles.
export default { loader: { '.cjs': 'copy' } } satisfies InlineConfig
