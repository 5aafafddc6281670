// Passes each TCP port to the Unix socket of that name. It ends with its parent, which holds its standard input.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { pipeline } from 'node:stream'

const [folder, ...ports] = process.argv.slice(2)
for (const port of ports) {
  const listener = createServer((socket) => pipeline(socket, connect(join(folder, port)), socket, () => {}))
  await once(listener.listen(Number(port), '0.0.0.0'), 'listening')
}
console.log('listening')
process.stdin.resume().on('end', () => process.exit())
