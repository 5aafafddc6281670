export interface Skip {
  readonly reason: string
  /** Each is matched against a test's full name, such as `stub.retry.test_retry.TestRetry.test_read`. */
  readonly tests: readonly RegExp[]
  /** Narrows the skip to some of the subtests, by their arguments. */
  readonly only?: (subtest: Readonly<Record<string, unknown>>) => boolean
}

/** Every deliberate difference from what TestKit expects. A fault of the driver never belongs here. */
export const skips: readonly Skip[] = []
