#!/usr/bin/env node
import { runCommandLine } from './program.js'

const interrupt = new AbortController()
for (const name of ['SIGINT', 'SIGTERM'] as const) {
  // Only the first is caught, so that a second Ctrl-C ends the process at once.
  process.once(name, () => interrupt.abort(new Error('Interrupted')))
}
// A closed pipe reaches the command through its own write.
process.stdout.on('error', () => {})

const { argv, stdin, stdout, stderr, env } = process
void runCommandLine(argv.slice(2), { stdin, stdout, stderr, env, signal: interrupt.signal }).then((code) => {
  process.exitCode = code
})
