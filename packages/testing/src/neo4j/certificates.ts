export interface KeyPair {
  cert: string
  key: string
}

export interface Certificates {
  server: KeyPair
  /** Present when the server demands it. */
  client: KeyPair | undefined
}

export async function createCertificates(withClient: boolean): Promise<Certificates> {
  return { server: await selfSigned('localhost'), client: withClient ? await selfSigned('test-client') : undefined }
}

/** The files of the server's SSL policies, by their path in the policies' folder. */
export function policyFiles({ server, client }: Certificates): Record<string, string> {
  return { 'private.key': server.key, 'public.crt': server.cert, ...(client && { 'trusted/client.crt': client.cert }) }
}

async function selfSigned(commonName: string): Promise<KeyPair> {
  const { default: selfsigned } = await import('selfsigned')
  const made = await selfsigned.generate([{ name: 'commonName', value: commonName }], {
    algorithm: 'sha256',
    notBeforeDate: new Date(Date.now() - 3_600_000),
    extensions: [
      { name: 'extKeyUsage', serverAuth: true, clientAuth: true },
      {
        name: 'subjectAltName',
        altNames: [
          { type: 2, value: 'localhost' },
          { type: 7, ip: '127.0.0.1' },
        ],
      },
    ],
  })
  return { cert: made.cert, key: made.private }
}
