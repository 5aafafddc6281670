import { type AuthProvider, UsageError } from '@cypherwire/core'
import { Sha256 } from './sha256.js'

/** As the AWS SDK's credential providers give them. */
export interface AwsCredentials {
  readonly accessKeyId: string
  readonly secretAccessKey: string
  readonly sessionToken?: string | undefined
  readonly expiration?: Date | undefined
}

/** The cluster and the AWS credentials with which a login is signed. */
export interface NeptuneAuthOptions {
  /** The cluster's own endpoint, such as `bolt+s://….neptune.amazonaws.com:8182`, also when you connect by a tunnel. */
  readonly url: string | URL
  /** Such as `eu-west-1`. */
  readonly region: string
  /** A function is asked for each new signature. Nothing is ever looked up in the environment. */
  readonly credentials: AwsCredentials | (() => AwsCredentials | Promise<AwsCredentials>)
}

// Neptune takes a signature for about five minutes. The rest is for clocks that disagree.
const signatureLifetime = 4 * 60_000

let providers = 0

/** An `auth` for Amazon Neptune's IAM login. It needs the package `@smithy/signature-v4`, which it loads at first use. */
export function neptuneAuth(options: NeptuneAuthOptions): AuthProvider {
  const { url, region, credentials } = { ...options }
  const { hostname, port } = URL.canParse(url) ? new URL(url) : { hostname: '', port: '' }
  if (!hostname || !port) throw new UsageError("neptuneAuth() needs the cluster's url with its port, usually 8182")
  if (!isText(region)) throw new UsageError("neptuneAuth() needs the cluster's region, such as 'eu-west-1'")
  if (typeof credentials !== 'function') checked(credentials)
  const host = `${hostname}:${port}`
  // Neptune checks a signature only as a connection opens, so a new one is no reason to close any.
  const identity = `neptune ${++providers}`

  return async () => {
    const { SignatureV4 } = await loadSigner()
    const given = checked(typeof credentials === 'function' ? await credentials() : credentials)
    const { accessKeyId, secretAccessKey, sessionToken, expiration } = given
    const signer = new SignatureV4({
      service: 'neptune-db',
      region,
      credentials: { accessKeyId, secretAccessKey, ...(sessionToken && { sessionToken }) },
      sha256: Sha256,
      // Only the headers below reach the server, so no other may be signed.
      applyChecksum: false,
    })
    const signingDate = new Date()
    const request = { method: 'GET', protocol: 'https:', hostname, path: '/opencypher', headers: { host } }
    const { headers } = await signer.sign(request, { signingDate })
    const signed = {
      Authorization: headers.authorization,
      HttpMethod: request.method,
      'X-Amz-Date': headers['x-amz-date'],
      Host: host,
      'X-Amz-Security-Token': headers['x-amz-security-token'],
    }
    const expiresAt = Math.min(
      signingDate.getTime() + signatureLifetime,
      Number(expiration ?? Number.POSITIVE_INFINITY),
    )
    // Neptune ignores the user's name, but wants one.
    return { scheme: 'basic', principal: 'username', credentials: JSON.stringify(signed), identity, expiresAt }
  }
}

async function loadSigner(): Promise<typeof import('@smithy/signature-v4')> {
  try {
    return await import('@smithy/signature-v4')
  } catch (cause) {
    throw new UsageError('neptuneAuth() needs a package: npm install @smithy/signature-v4', { cause })
  }
}

function checked(credentials: AwsCredentials): AwsCredentials {
  if (isText(credentials?.accessKeyId) && isText(credentials.secretAccessKey)) return credentials
  throw new UsageError('neptuneAuth() needs credentials with an accessKeyId and a secretAccessKey')
}

function isText(value: unknown): boolean {
  return typeof value === 'string' && value !== ''
}
