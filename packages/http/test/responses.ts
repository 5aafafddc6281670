/** As much of a `Response` as the driver reads. An error among the parts of the body is thrown in its turn. */
export function response(status: number, type: string, ...parts: (string | Error)[]) {
  const read = async () => {
    const part = parts.shift()
    if (part instanceof Error) throw part
    return { done: part === undefined, value: new TextEncoder().encode(part) }
  }
  return { status, headers: new Map([['content-type', type]]), body: { getReader: () => ({ read }) } }
}

export const discovery = () =>
  response(200, 'application/json', '{"query":"/db/{databaseName}/query/v2","neo4j_version":"5.26.30"}')
