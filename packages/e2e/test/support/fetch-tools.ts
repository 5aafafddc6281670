// Installs the runtimes and tools of the deployment tests ahead of the tests, as CI does while it builds.
import { installed, tools } from './tools.js'

for (const name of Object.keys(tools)) await installed(name as keyof typeof tools)
