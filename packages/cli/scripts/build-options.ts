import type { InlineConfig } from 'tsdown'

// Its `main` is UMD, whose imports a bundler cannot follow.
export default { alias: { 'jsonc-parser': 'jsonc-parser/lib/esm/main.js' } } satisfies InlineConfig
