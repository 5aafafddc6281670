// Builds the package in the working directory into its dist folder. Turbo runs it for each package.
import { buildPackages } from './lib/build.js'
import { readPackage } from './lib/workspace.js'

await buildPackages([readPackage(process.cwd())])
