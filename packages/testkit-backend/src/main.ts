import { createServer } from 'node:net'
import { Channel } from './channel.js'
import { Conversation } from './conversation.js'
import { handlers } from './handlers/index.js'

const port = Number(process.env.TEST_BACKEND_PORT ?? 9876)

// TestKit opens one connection for each test.
createServer({ noDelay: true }, (socket) => void new Conversation(new Channel(socket)).serve(handlers)).listen(
  port,
  '127.0.0.1',
  () => console.log(`Listening on 127.0.0.1:${port}`),
)
