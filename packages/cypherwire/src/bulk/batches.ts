export async function* batchesOf<Row>(
  source: AsyncIterable<Row> | Iterable<Row>,
  size: number,
): AsyncGenerator<Row[], void> {
  let rows: Row[] = []
  for await (const row of source) {
    if (rows.push(row) < size) continue
    yield rows
    rows = []
  }
  if (rows.length > 0) yield rows
}
