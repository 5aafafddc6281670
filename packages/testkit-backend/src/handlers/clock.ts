import { message } from '../channel.js'
import type { Handlers } from '../conversation.js'

const real = { date: Date.now, performance: performance.now }
const acknowledged = message('FakeTimeAck', {})
let elapsed = 0

function restore(): void {
  Date.now = real.date
  performance.now = real.performance
}

/** Freezes the two clocks that the driver reads. Timers keep real time. */
export const clockHandlers: Handlers = {
  FakeTimeInstall(_, conversation) {
    const start = { date: Date.now(), performance: Math.ceil(performance.now()) }
    elapsed = 0
    Date.now = () => start.date + elapsed
    performance.now = () => start.performance + elapsed
    conversation.cleanUps.push(restore)
    return acknowledged
  },

  FakeTimeTick({ incrementMs }: { incrementMs: number }) {
    elapsed += incrementMs
    return acknowledged
  },

  FakeTimeUninstall() {
    restore()
    return acknowledged
  },
}
