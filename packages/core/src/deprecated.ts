// Parts of transports that earlier releases exported from the root. Programs that import them keep working.
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  networkDefaults,
} from './options/network-options.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  Cancellation,
} from './wire/cancellation.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  codeOf,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  connectFailed,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  tlsFailed,
  /** @deprecated Use `Pool` from `@cypherwire/core/wire`. */
  wentUnanswered,
} from './wire/connection-errors.js'
export {
  /** @deprecated Use `waitForAuth` from `@cypherwire/core/wire`. */
  authTimedOut,
} from './wire/login.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  cancelled,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  notRun,
  /** @deprecated Use `decideOutcome` from `@cypherwire/core/wire`. */
  outcomeOfFailedCommit,
} from './wire/outcome.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  Queue,
} from './wire/queue.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  clientCertificateOf,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  givenTlsOption,
  /** @deprecated Use `WireSettings` from `@cypherwire/core/wire`. */
  type NetworkSettings,
  /** @deprecated Use `wireSettings` from `@cypherwire/core/wire`. */
  networkSettings,
} from './wire/settings.js'
export {
  /** @deprecated Use `Pool` from `@cypherwire/core/wire`. */
  type Hold,
  /** @deprecated Use `Pool` from `@cypherwire/core/wire`. */
  poolTimeout,
  /** @deprecated Use `Pool` from `@cypherwire/core/wire`. */
  Slots,
} from './wire/slots.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  decodeUtf8,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  readName,
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  readText,
} from './wire/text.js'
export {
  /** @deprecated Import it from `@cypherwire/core/wire`. */
  within,
} from './wire/waiting.js'
