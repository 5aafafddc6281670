import { writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { type ClientRun, runClient } from '../local/package-client.js'
import type { Java } from './java.js'

// keytool takes one certificate at a time, and a bundle has more than a hundred.
const converter = `import java.io.*;
import java.security.KeyStore;
import java.security.cert.CertificateFactory;

class Convert {
  public static void main(String[] paths) throws Exception {
    var store = KeyStore.getInstance("JKS");
    store.load(null, null);
    for (var certificate : CertificateFactory.getInstance("X.509").generateCertificates(new FileInputStream(paths[0])))
      store.setCertificateEntry("ca" + store.size(), certificate);
    store.store(new FileOutputStream(paths[1]), new char[0]);
  }
}`

/**
 * The variables with which Maven trusts the authorities in `SSL_CERT_FILE`. Behind a company's proxy that file is how
 * other clients reach the registries, and a Java from conda-forge knows only the public authorities.
 */
export async function trustingEnvironment(java: Java, run: ClientRun): Promise<Record<string, string>> {
  const { SSL_CERT_FILE: bundle, MAVEN_OPTS: given = '' } = process.env
  if (!bundle) return {}
  await writeFile(join(run.cwd, 'Convert.java'), converter)
  await runClient(java.executable, ['Convert.java', bundle, 'trusted.jks'], run)
  return { MAVEN_OPTS: `-Djavax.net.ssl.trustStore=trusted.jks ${given}` }
}
