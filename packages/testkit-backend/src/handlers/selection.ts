import { type Message, message } from '../channel.js'
import type { Handlers } from '../conversation.js'
import { features } from '../features.js'
import { type Skip, skips } from '../skips.js'

export const selectionHandlers: Handlers = {
  GetFeatures: () => message('FeatureList', { features }),

  StartTest({ testName }: { testName: string }) {
    const found = skipsOf(testName)
    const whole = found.find(({ only }) => !only)
    return found.length > 0 && !whole ? message('RunSubTests', {}) : verdict(whole)
  },

  StartSubTest: (data: { testName: string; subtestArguments: Record<string, unknown> }) =>
    verdict(skipsOf(data.testName).find(({ only }) => only?.(data.subtestArguments))),
}

function skipsOf(testName: string): Skip[] {
  return skips.filter(({ tests }) => tests.some((pattern) => pattern.test(testName)))
}

/** The runner counts these skips apart by the prefix. */
function verdict(skip: Skip | undefined): Message {
  return skip ? message('SkipTest', { reason: `By design: ${skip.reason}` }) : message('RunTest', {})
}
