export type Settings = Record<string, string | number | boolean>

/** Which Neo4j to start, and with what settings. */
export interface Neo4jOptions {
  /** A full Community version, from 3.5 on, such as `4.4.44` or `2026.08.1`. Default `5.26.30`. */
  version?: string | undefined
  /** `['apoc']` adds APOC core, in the release that goes with the server's version. From Neo4j 5 on. */
  plugins?: readonly 'apoc'[] | undefined
  /** Adds TLS to the Bolt port, which still takes plain connections, and opens an HTTPS port. From 4.0 on. */
  tls?: boolean | { requireClientCertificate?: boolean | undefined } | undefined
  /** Lines of `neo4j.conf`, under the names that this version uses. They replace the defaults. */
  config?: Settings | undefined
  /** Follow the defaults, which favour a quick start. To measure speed, pass `['-XX:TieredStopAtLevel=4']`. */
  jvmOptions?: readonly string[] | undefined
  /** Starts a server in this way, whatever else is at hand. Default `CYPHERWIRE_TEST_LAUNCHER`. */
  launcher?: 'docker' | 'jars' | undefined
  /** The longest wait for the server to come up, in milliseconds, downloads aside. Default 180,000. */
  timeout?: number | undefined
  /** Gives up a start, and removes what was started. */
  signal?: AbortSignal | undefined
  /** Takes a line of text every few seconds during a download. By default the lines go to standard error. */
  onProgress?: ((message: string) => void) | undefined
}

/** A running Neo4j, with its URLs and login. */
export interface Neo4jServer extends AsyncDisposable {
  readonly version: string
  /** `external` is the server that `CYPHERWIRE_TEST_URL` names. */
  readonly source: 'external' | 'docker' | 'jars'
  /** Without credentials. */
  readonly boltUrl: string
  readonly httpUrl: string
  /** With `tls`. */
  readonly httpsUrl?: string
  /** With `tls`: the server's self-signed certificate as PEM, valid for `localhost` and `127.0.0.1`. */
  readonly certificate?: string
  /** With `tls.requireClientCertificate`: the one certificate that Bolt over TLS accepts, as PEM. */
  readonly clientCertificate?: { readonly cert: string; readonly key: string }
  readonly username: string
  readonly password: string
  /** Shuts down gracefully and starts again, with the same ports and data. An external server refuses. */
  restart(): Promise<void>
  /**
   * Deletes all data, constraints and indexes of the default database, token lookup indexes aside.
   * An external server refuses, unless `force` is true or `CYPHERWIRE_TEST_WIPE` is `1`.
   */
  wipe(options?: { force?: boolean | undefined }): Promise<void>
  /** Ends the server and deletes its data; an external server is left as it is. Safe to call twice. */
  stop(): Promise<void>
}
