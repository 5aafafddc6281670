import { randomInt } from 'node:crypto'
import { createServer } from 'node:net'

export interface Ports {
  bolt: number
  http: number
  https: number
}

// Below the range that systems hand to outgoing connections, one of which could take a port during a restart.
const lowestPort = 20_000
const highestPort = 32_000

export async function freePorts(): Promise<Ports> {
  const found = new Set<number>()
  while (found.size < 3) {
    const port = randomInt(lowestPort, highestPort)
    if (await isFree(port)) found.add(port)
  }
  const [bolt, http, https] = [...found] as [number, number, number]
  return { bolt, http, https }
}

function isFree(port: number): Promise<boolean> {
  return new Promise((resolve, reject) => {
    const probe = createServer()
    probe.once('error', (error: NodeJS.ErrnoException) =>
      error.code === 'EADDRINUSE' ? resolve(false) : reject(error),
    )
    probe.listen(port, '127.0.0.1', () => probe.close(() => resolve(true)))
  })
}
