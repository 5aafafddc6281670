// Builds the root's dist folder, which is what an install from git gets. It needs only the root's own dependencies.
import { buildPackages } from './lib/build.js'
import { layOutGitPackage } from './lib/git-layout.js'
import { publishedPackages, root } from './lib/workspace.js'

await buildPackages(publishedPackages())
layOutGitPackage(root)
