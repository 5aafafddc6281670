// Builds the package in the working directory into its dist folder. Turbo runs it for each package.
import { resolve } from 'node:path'
import { buildPackage } from './lib/build.js'
import { readPackage } from './lib/workspace.js'

await buildPackage(readPackage(process.cwd()), resolve('dist'))
