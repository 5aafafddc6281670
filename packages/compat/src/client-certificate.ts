type KeyFile = string | { path: string; password?: string }

/** The paths of PEM files. */
export interface ClientCertificate {
  readonly certfile: string | string[]
  readonly keyfile: KeyFile | KeyFile[]
  readonly password?: string
}

/** Supplies the certificate for mutual TLS. */
export interface ClientCertificateProvider {
  hasUpdate(): boolean | Promise<boolean>
  getClientCertificate(): ClientCertificate | Promise<ClientCertificate>
}

/** A provider whose certificate can be replaced, for the connections that open later. */
export interface RotatingClientCertificateProvider extends ClientCertificateProvider {
  updateCertificate(certificate: ClientCertificate): void
}

/** The type of `clientCertificateProviders`. */
export interface ClientCertificateProviders {
  rotating(options: { initialCertificate: ClientCertificate }): RotatingClientCertificateProvider
}

/** Makes providers of a certificate for mutual TLS. */
export const clientCertificateProviders: ClientCertificateProviders = {
  rotating({ initialCertificate }) {
    let current = checkCertificate(initialCertificate)
    let updated = false
    return {
      getClientCertificate: () => current,
      hasUpdate() {
        const answer = updated
        updated = false
        return answer
      },
      updateCertificate(certificate) {
        current = checkCertificate(certificate)
        updated = true
      },
    }
  },
}

export function checkCertificate(certificate: ClientCertificate): ClientCertificate {
  if (certificate?.certfile && certificate.keyfile) return { ...certificate }
  throw new TypeError('A client certificate needs a certfile and a keyfile')
}
