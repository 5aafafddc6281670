import * as z from 'zod'

/** Milliseconds, up to the most that a timer takes. */
export const duration = z
  .number()
  .min(0)
  .max(2 ** 31 - 1)
