// Builds the root's dist folder, which is what an install from git gets: all packages as subpaths of one.
import { join } from 'node:path'
import { buildPackage } from './lib/build.js'
import { gitFolder } from './lib/manifests.js'
import { publishedPackages, root, subpathName } from './lib/workspace.js'

await Promise.all(publishedPackages().map((pkg) => buildPackage(pkg, join(root, gitFolder(pkg)), subpathName)))
