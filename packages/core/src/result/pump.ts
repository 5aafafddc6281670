import { ProtocolError } from '../errors.js'
import type { Summary } from '../summary.js'
import type { Cursor } from '../transport.js'
import type { RowBuffer } from './row-buffer.js'

const paced = { all: false }
const unpaced = { all: true }

/** Moves a cursor's rows into a buffer at the buffer's pace. The first batch is fetched unasked. */
export async function pump(cursor: Cursor, buffer: RowBuffer): Promise<Summary> {
  if (cursor.columns) {
    // A failure reaches the buffer through `read`.
    buffer.askColumns = () =>
      void cursor.columns?.().then(
        (columns) => buffer.push({ columns, rows: [] }),
        () => {},
      )
    if (buffer.wantsColumns) buffer.askColumns()
  }
  for (let options = paced; ; ) {
    const batch = await cursor.read(options)
    if (!batch?.rows) throw new ProtocolError('The transport ended a result without a summary')
    buffer.push(batch)
    if (batch.summary) return batch.summary
    const demand = await buffer.demand()
    if (demand === 'discard') return cursor.discard()
    options = demand === 'all' ? unpaced : paced
  }
}
