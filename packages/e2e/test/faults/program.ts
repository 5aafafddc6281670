import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { fileURLToPath } from 'node:url'

/** Runs a file of `programs/` in a process of its own, with `input` as JSON in its first argument. */
export function startProgram(name: string, input: unknown) {
  const file = fileURLToPath(new URL(`programs/${name}.ts`, import.meta.url))
  const child = spawn(process.execPath, ['--import=tsx', file, JSON.stringify(input)])
  const text = { output: '', errors: '' }
  child.stdout.on('data', (bytes) => {
    text.output += bytes
  })
  child.stderr.on('data', (bytes) => {
    text.errors += bytes
  })
  const ended = once(child, 'close').then(([code]) => ({ code, ...text }))
  return {
    ended,
    text,
    stdin: child.stdin,
    async [Symbol.asyncDispose]() {
      child.kill('SIGKILL')
      await ended
    },
  }
}
