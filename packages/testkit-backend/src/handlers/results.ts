import type { Value } from 'cypherwire'
import { type Message, message } from '../channel.js'
import type { Handlers } from '../conversation.js'
import { writeSummary } from '../summary.js'
import { writeValue } from '../values.js'

type OnResult = { resultId: string }

export const resultHandlers: Handlers = {
  ResultNext: async ({ resultId }: OnResult, { results }) => writeRow(await results.get(resultId).result.fetch()),
  ResultPeek: async ({ resultId }: OnResult, { results }) => writeRow(await results.get(resultId).result.peek()),
  ResultSingle: async ({ resultId }: OnResult, { results }) => writeRow(await results.get(resultId).result.single()),

  async ResultList({ resultId }: OnResult, { results }) {
    const rows = await results.get(resultId).result.list()
    return message('RecordList', { records: rows.map((row) => writeRow(row).data) })
  },

  async ResultConsume({ resultId }: OnResult, { results }) {
    const { result, query } = results.get(resultId)
    return message('Summary', writeSummary(await result.consume(), query))
  },
}

function writeRow(row: Value[] | undefined): Message {
  return row ? message('Record', { values: row.map(writeValue) }) : message('NullRecord', {})
}
