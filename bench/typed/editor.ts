// Times the language server's answers after a keystroke, through the real protocol, beside a whole `check`.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { markdownTable } from 'markdown-table'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { command, median, seconds, timed } from './measure.js'
import { queriesInFile, sourceOf, writeProject } from './project.js'

const edits = 10_000
const typedLine = 'MATCH (u:User)-[b:BOUGHT0]->(i:Item0) WHERE i.stock > 0 RETURN u.email, b.amount, i.name'
const reportHeap = `data:text/javascript,process.on("message", () => { gc(); process.send(process.memoryUsage().heapUsed) })`

const percentile95 = (samples: number[]): number =>
  samples.toSorted((a, b) => a - b)[Math.floor(samples.length * 0.95)] as number

export async function benchEditor(folder: string, queries: number, rounds: number): Promise<string> {
  writeProject(folder, queries / queriesInFile)
  await timed([command, 'types'], folder)
  const checks: number[] = []
  for (let round = 0; round < rounds; round++) checks.push(await timed([command, 'check'], folder))

  const args = ['--expose-gc', '--import', reportHeap, command, 'lsp', '--stdio']
  const server = spawn(process.execPath, args, { cwd: folder, stdio: ['pipe', 'pipe', 'inherit', 'ipc'] })
  const heapUsed = async (): Promise<string> => {
    server.send('heap')
    return `${((await once(server, 'message'))[0] / 1e6).toFixed(1)} MB`
  }
  const { stdout, stdin } = server as typeof server & { stdout: NodeJS.ReadableStream; stdin: NodeJS.WritableStream }
  const editor = createMessageConnection(new StreamMessageReader(stdout), new StreamMessageWriter(stdin))
  let onFindings = (_version: number): void => {}
  editor.onNotification('textDocument/publishDiagnostics', ({ version }) => onFindings(version))
  const findingsOf = (wanted: number): Promise<void> =>
    new Promise((resolve) => {
      onFindings = (version) => version === wanted && resolve()
    })
  editor.listen()

  try {
    const uri = pathToFileURL(join(folder, 'src/item0.ts')).href
    await editor.sendRequest('initialize', { rootUri: pathToFileURL(folder).href, capabilities: {} })
    await editor.sendNotification('textDocument/didOpen', {
      textDocument: { uri, version: 0, languageId: 'typescript', text: sourceOf(0) },
    })
    await findingsOf(0)

    const [completions, findings, heaps]: [number[], number[], string[]] = [[], [], []]
    let offers = 0
    for (let version = 1; version <= edits; version++) {
      // The query is typed again and again, and each text is new to the server.
      const lead = `export const typed = (db: Driver) => db.read('/* ${version} */ ${typedLine.slice(0, version % typedLine.length)}`
      const position = { line: sourceOf(0).split('\n').length - 1, character: lead.length }
      const diagnosed = findingsOf(version)
      const started = performance.now()
      void editor.sendNotification('textDocument/didChange', {
        textDocument: { uri, version },
        contentChanges: [{ text: `${sourceOf(0)}${lead}')\n` }],
      })
      // Every other keystroke also asks for completions, so that each figure holds the work of the change itself.
      if (version % 2 === 0) {
        const items = await editor.sendRequest<unknown[] | null>('textDocument/completion', {
          textDocument: { uri },
          position,
        })
        completions.push(performance.now() - started)
        offers += items?.length ?? 0
      }
      await diagnosed
      if (version % 2 === 1) findings.push(performance.now() - started)
      if (version === edits / 10 || version === edits) heaps.push(await heapUsed())
    }
    if (offers < edits) throw new Error('The server offered next to nothing')

    const check = median(checks)
    const row = (name: string, time: number): string[] => [
      name,
      `${time.toFixed(1)} ms`,
      `1/${(check / time).toFixed(0)}`,
    ]
    return markdownTable(
      [
        [`${queries.toLocaleString('en')} queries`, 'Measured', 'Of a whole `check`'],
        ['A whole `check`', seconds(check), ''],
        row('A completion after a keystroke, 95th percentile', percentile95(completions)),
        row('The findings after a keystroke, 95th percentile', percentile95(findings)),
        [
          `The heap after ${(edits / 10).toLocaleString('en')} and ${edits.toLocaleString('en')} edits`,
          heaps.join(', '),
          '',
        ],
      ],
      { align: ['l', 'r', 'r'] },
    )
  } finally {
    editor.dispose()
    server.kill('SIGKILL')
  }
}
