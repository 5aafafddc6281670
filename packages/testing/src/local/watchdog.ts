import { spawn } from 'node:child_process'
import type { Socket } from 'node:net'

export interface Watchdog {
  /** Names the process to kill, or none once it has exited and its id may be reused. */
  watch(pid: number | undefined): void
  /** Lets the watchdog end, which removes the folder. */
  release(): void
}

// The pipe closes however its owner ends, SIGKILL included. A shell also outlives a kill of every Node process.
const script = `
while read -r line; do pid=$line; done
if [ -n "$pid" ]; then kill -9 "$pid"; sleep 1; fi
rm -rf -- "$1"
`

/** Kills a server and removes its folder when this process ends. */
export function startWatchdog(folder: string): Watchdog {
  // On Windows, Node puts its children in a job that ends with it.
  if (process.platform === 'win32') return { watch() {}, release() {} }

  // Detached, so that a signal to this process's group leaves it to do its work.
  const shell = spawn('/bin/sh', ['-c', script, 'neo4j-watchdog', folder], {
    detached: true,
    stdio: ['pipe', 'ignore', 'ignore'],
  })
  const pipe = shell.stdin as Socket
  // Without its watchdog a server still ends at stop().
  shell.on('error', () => {})
  pipe.on('error', () => {})
  shell.unref()
  pipe.unref?.()
  return { watch: (pid) => void pipe.write(`${pid ?? ''}\n`), release: () => void pipe.end() }
}
