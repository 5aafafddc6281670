import type { Call } from '../call.js'
import type { RowBuffer } from '../result/row-buffer.js'
import type { Summary } from '../summary.js'
import type { Statement } from '../transport.js'
import { ManagedCall, type Work } from './managed.js'

/** A managed write of one statement, whose rows are handed over only once it has committed. Never rejects. */
export async function writeOne(call: Call, statement: Statement, buffer: RowBuffer): Promise<void> {
  buffer.hold()
  const work: Work<Summary> = (engine) =>
    new Promise((finish, fail) => {
      buffer.restart()
      engine.run([{ statement, buffer, finish, fail }], false)
    })
  try {
    const { value, bookmarks } = await new ManagedCall(call, work).run()
    buffer.finish({ ...value, bookmarks }, true)
  } catch (error) {
    buffer.fail(error)
  }
}
