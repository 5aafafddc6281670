export { Cancellation } from '@cypherwire/core'
