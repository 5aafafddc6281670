import { describe, test } from 'vitest'
import { type ConformanceTarget, conformanceCases } from './cases.js'

/** Declares the conformance suite as vitest tests. */
export function describeConformance(name: string, target: ConformanceTarget): void {
  describe(name, () => {
    for (const { name, skip, run } of conformanceCases(target)) {
      test.concurrent(name, { timeout: 120_000 }, (context) => (skip ? context.skip(skip) : run()))
    }
  })
}
