const { navigator, process } = globalThis as {
  navigator?: { userAgent?: string }
  process?: { versions?: Record<string, string | undefined> }
}

/** Where the driver is running, in words that an error can use. The others imitate Node, so it is looked for last. */
export const runtimeName = findRuntime()

function findRuntime(): 'Cloudflare Workers' | 'Bun' | 'Deno' | 'Node' | 'a browser' {
  if (navigator?.userAgent === 'Cloudflare-Workers') return 'Cloudflare Workers'
  if (process?.versions?.bun) return 'Bun'
  if ('Deno' in globalThis) return 'Deno'
  return process?.versions?.node ? 'Node' : 'a browser'
}
