// The Date header is cut to whole seconds.
const resolution = 1000

/**
 * How far the server's clock is ahead of this machine's. A Date header was written at some time between request and
 * reply, so each gives bounds, and together they narrow.
 */
export class ServerClock {
  #least = Number.NEGATIVE_INFINITY
  #most = Number.POSITIVE_INFINITY

  observe(date: string | undefined, sentAt: number, receivedAt: number): void {
    const stamped = Date.parse(date ?? '')
    if (Number.isNaN(stamped)) return
    const least = stamped - receivedAt
    const most = stamped + resolution - sentAt
    const wasReset = least > this.#most || most < this.#least
    this.#least = wasReset ? least : Math.max(least, this.#least)
    this.#most = wasReset ? most : Math.min(most, this.#most)
  }

  /** The clocks are taken to agree until proven not to, and from then on a time errs early. */
  toLocal(serverTime: string | undefined): Date | undefined {
    const lead = this.#least <= 0 && this.#most >= 0 ? 0 : this.#most
    const time = Date.parse(serverTime ?? '') - lead
    return Number.isNaN(time) ? undefined : new Date(time)
  }
}
