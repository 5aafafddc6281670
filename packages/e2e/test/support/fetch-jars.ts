// Fills the cache of server jars ahead of the tests, so that CI can do other work during the download.
import { serverJars } from '../../../testing/src/neo4j/maven.js'
import { versions } from './global-setup.js'

for (const version of [...versions, '4.0.12']) await serverJars(version)
