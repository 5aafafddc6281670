type Data = string | ArrayBuffer | ArrayBufferView

/** SHA-256, or with a secret its HMAC, in the form that the signer takes. Web Crypto is in every runtime. */
export class Sha256 {
  readonly #secret: Data | undefined
  #parts: Uint8Array[] = []

  constructor(secret?: Data) {
    this.#secret = secret
  }

  update(data: Data): void {
    this.#parts.push(bytesOf(data))
  }

  reset(): void {
    this.#parts = []
  }

  async digest(): Promise<Uint8Array> {
    const message = Uint8Array.from(this.#parts.flatMap((part) => [...part]))
    if (this.#secret === undefined) return new Uint8Array(await crypto.subtle.digest('SHA-256', message))
    const algorithm = { name: 'HMAC', hash: 'SHA-256' }
    const key = await crypto.subtle.importKey('raw', Uint8Array.from(bytesOf(this.#secret)), algorithm, false, ['sign'])
    return new Uint8Array(await crypto.subtle.sign('HMAC', key, message))
  }
}

function bytesOf(data: Data): Uint8Array {
  if (typeof data === 'string') return new TextEncoder().encode(data)
  return ArrayBuffer.isView(data) ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength) : new Uint8Array(data)
}
