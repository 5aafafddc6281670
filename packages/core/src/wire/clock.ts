// The engine takes all its time from here. The globals are looked up at each use, so a test's fake clock drives it.
import { nodeModule } from './node-module.js'

/** Cancels a timer. It can be called more than once. */
export type StopTimer = () => void

const noTimer: StopTimer = () => {}
const steps = 10

/** The one source of time and timers, which tests replace. */
export const clock = {
  /** For lengths of time. It never jumps. */
  now: (): number => performance.now(),

  /** For ages. Unlike `now`, it keeps going while the machine is suspended. */
  wallTime: (): number => Date.now(),

  /** A timer in the background does not keep the process alive. */
  after(milliseconds: number, callback: () => void, place?: 'background'): StopTimer {
    if (milliseconds === Number.POSITIVE_INFINITY) return noTimer
    const timer = setTimeout(callback, milliseconds)
    if (place) unref(timer)
    return () => clearTimeout(timer)
  },

  /**
   * For the driver's own limits. Time in which the process was blocked or frozen says nothing about a server, so the
   * wait is made of several steps, and a step that ends late counts for at most two.
   */
  afterRunning(milliseconds: number, callback: () => void): StopTimer {
    const fullStep = Math.ceil(milliseconds / steps)
    let stop: StopTimer
    const wait = (left: number): void => {
      const step = Math.min(fullStep, left)
      const start = clock.now()
      stop = clock.after(step, () => {
        const late = Math.min(Math.max(clock.now() - start - step, 0), fullStep)
        if (step + late < left) wait(left - step - late)
        // Timers run before sockets are read, so an answer that came during the block is still unread.
        else if (late > 0) stop = clock.after(late, callback)
        else callback()
      })
    }
    wait(milliseconds)
    return () => stop()
  },
}

type Timers = Pick<typeof globalThis, 'setTimeout' | 'clearTimeout'> & { setImmediate?(callback: () => void): unknown }

// Fake timers replace the globals and the members of Node's module, so these are taken as the driver loads.
const timers: Timers = nodeModule<Timers>('timers') ?? globalThis
const { setTimeout: startTimer, clearTimeout: stopTimer, setImmediate: afterPoll = startTimer } = timers
const realPerformance = globalThis.performance

/** For the pauses in reading a socket, which must end even while a user's tests have stopped the clock. */
export const realClock = {
  now: (): number => realPerformance.now(),

  after(milliseconds: number, callback: () => void): StopTimer {
    const timer = startTimer(callback, milliseconds)
    return () => stopTimer(timer)
  },

  /** After the event loop has read every socket. */
  atEndOfTurn: (callback: () => void): void => void afterPoll(callback),
}

function unref(timer: ReturnType<typeof setTimeout>): void {
  if (typeof timer === 'object') timer.unref?.()
  else (globalThis as { Deno?: { unrefTimer?(id: unknown): void } }).Deno?.unrefTimer?.(timer)
}
