// Fills the cache of server jars ahead of the tests, so that CI can do other work during the download.
import { findJava } from '../../../testing/src/neo4j/java.js'
import { apocJars, serverJars } from '../../../testing/src/neo4j/maven.js'
import { primaryVersion, versions } from './global-setup.js'

for (const version of [...versions, '4.0.12']) {
  await serverJars(version)
  // The tests of a version that has no Java are skipped.
  await findJava(version).catch((error) => console.warn(error.message))
}
await apocJars(primaryVersion)
