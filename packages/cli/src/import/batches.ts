/** A batch of long rows ends early, so that it fits in memory. */
const mostCharacters = 8_000_000

/** Rejected rows stay in, so that a row's position never depends on what became of the others. */
export async function* batchesOf<Row extends { readonly text: string }>(
  chunks: AsyncIterable<Iterable<Row>> | Iterable<Iterable<Row>>,
  size: number,
): AsyncGenerator<Row[]> {
  let rows: Row[] = []
  let characters = 0
  for await (const chunk of chunks) {
    for (const row of chunk) {
      characters += row.text.length
      if (rows.push(row) < size && characters < mostCharacters) continue
      yield rows
      rows = []
      characters = 0
    }
  }
  if (rows.length > 0) yield rows
}
