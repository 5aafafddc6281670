import type * as native from 'cypherwire'
import { type ClientCertificate, checkCertificate } from '../client-certificate.js'
import type { Config } from '../config.js'
import { driverError } from '../errors.js'

const suffixByTrust = new Map([
  ['TRUST_ALL_CERTIFICATES', '+ssc'],
  ['TRUST_CUSTOM_CA_SIGNED_CERTIFICATES', '+s'],
  ['TRUST_SYSTEM_CA_SIGNED_CERTIFICATES', '+s'],
])

/** The native driver takes encryption from the scheme alone, so `encrypted` and `trust` are moved into it. */
export function securedScheme(scheme: string, { encrypted, trust }: Config): string {
  if (scheme !== 'bolt' && scheme !== 'neo4j') {
    const agrees = scheme === 'http' && !isOn(encrypted)
    if (agrees || (encrypted === undefined && trust === undefined)) return scheme
    throw new Error(`The scheme ${scheme} already settles encryption, so the config cannot have encrypted or trust`)
  }
  if (!isOn(encrypted)) return scheme
  const suffix = suffixByTrust.get(trust ?? 'TRUST_SYSTEM_CA_SIGNED_CERTIFICATES')
  if (!suffix) throw driverError(`trust must be one of ${[...suffixByTrust.keys()].join(', ')}`)
  return scheme + suffix
}

function isOn(encrypted: Config['encrypted']): boolean {
  if (encrypted === true || encrypted === 'ENCRYPTION_ON') return true
  if (!encrypted || encrypted === 'ENCRYPTION_OFF') return false
  // A misspelt value must not quietly mean plain text.
  throw driverError("encrypted must be true, false, 'ENCRYPTION_ON' or 'ENCRYPTION_OFF'")
}

export function tlsOptions({ trust, trustedCertificates, clientCertificate }: Config): native.TlsOptions {
  const custom = trust === 'TRUST_CUSTOM_CA_SIGNED_CERTIFICATES'
  if (custom && !trustedCertificates?.length) throw driverError(`${trust} needs at least one of trustedCertificates`)
  return {
    ca: custom ? trustedCertificates?.map(readPem) : undefined,
    clientCertificate: clientCertificate ? certificateSource(clientCertificate) : undefined,
  }
}

function certificateSource(given: NonNullable<Config['clientCertificate']>): native.TlsOptions['clientCertificate'] {
  if (!('getClientCertificate' in given)) return load(given)
  let loaded: native.ClientCertificate | undefined
  return async () => {
    if (await given.hasUpdate()) loaded = undefined
    loaded ??= load(await given.getClientCertificate())
    return loaded
  }
}

function load(certificate: ClientCertificate): native.ClientCertificate {
  const { certfile, keyfile, password } = checkCertificate(certificate)
  const [key, ...otherKeys] = [keyfile].flat().map((file) => (typeof file === 'string' ? { path: file } : file))
  if (!key || otherKeys.length > 0) throw driverError('A client certificate takes exactly one keyfile')
  return {
    cert: [certfile].flat().map(readPem).join('\n'),
    key: readPem(key.path),
    passphrase: key.password ?? password,
  }
}

/** Without an import, so that the package still bundles for a browser. */
function readPem(path: string): string {
  const files = globalThis.process?.getBuiltinModule?.('node:fs')
  if (!files) throw driverError('Certificate files cannot be read in this runtime')
  return files.readFileSync(path, 'utf8')
}
