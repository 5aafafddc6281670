// For a transport written outside this repository: the contract, and the rules that give each failure its outcome.
export { chooseDialect } from './wire/dialects/index.js'
export { decideOutcome, type FailureFacts, type FailureReply } from './wire/outcome.js'
export type * from './wire/transport.js'
