import type { Readable, Writable } from 'node:stream'
import { isClosedPipe } from './failure.js'
import { printable, withoutCommands } from './output/cell.js'

/** Everything that a command takes from its process. */
export interface Terminal {
  readonly stdin: Readable & { readonly isTTY?: boolean }
  readonly stdout: Writable & { readonly columns?: number }
  readonly stderr: Writable & { readonly isTTY?: boolean }
  readonly env: Readonly<Record<string, string | undefined>>
  /** Aborts on Ctrl-C. */
  readonly signal: AbortSignal
}

/** Resolves when the text is out, so that a slow pipe slows the query and does not fill memory. */
export function print({ stdout, signal }: Terminal, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const onAbort = (): void => reject(signal.reason)
    signal.addEventListener('abort', onAbort)
    stdout.write(text, (error) => {
      signal.removeEventListener('abort', onAbort)
      if (error) reject(error)
      else resolve()
    })
  })
}

/** For a command with more to do: a closed pipe would end it, with success. */
export function printUnlessClosed(terminal: Terminal, text: string): Promise<void> {
  return print(terminal, text).catch((error) => (isClosedPipe(error) ? undefined : Promise.reject(error)))
}

/** Messages go to stderr, which leaves stdout to the data. They may quote a file or a server, so they are kept inert. */
export function say(terminal: Terminal, message: string): void {
  terminal.stderr.write(`${withoutCommands(printable(message))}\n`)
}

export function untilInterrupted({ signal }: Terminal): Promise<void> {
  return new Promise((resolve) => {
    // A signal handler alone does not keep Node running.
    const keepAlive = setInterval(() => {}, 60_000)
    const end = (): void => resolve(clearInterval(keepAlive))
    if (signal.aborted) end()
    else signal.addEventListener('abort', end, { once: true })
  })
}
