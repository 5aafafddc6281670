import type { Handlers } from '../conversation.js'
import { authHandlers } from './auth.js'
import { clockHandlers } from './clock.js'
import { driverHandlers } from './drivers.js'
import { resultHandlers } from './results.js'
import { routingHandlers } from './routing.js'
import { selectionHandlers } from './selection.js'
import { sessionHandlers } from './sessions.js'

export const handlers: Handlers = {
  ...selectionHandlers,
  ...authHandlers,
  ...driverHandlers,
  ...routingHandlers,
  ...sessionHandlers,
  ...resultHandlers,
  ...clockHandlers,
}
