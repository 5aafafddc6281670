// An editor, as far as the language server can tell: it speaks the protocol to the real process.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { expect } from 'vitest'
import { createMessageConnection, StreamMessageReader, StreamMessageWriter } from 'vscode-jsonrpc/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { root, temporaryFolder } from '../support/programs.js'

export const command = join(root, 'packages/cli/dist/main.js')

export const schemaFile = (elements) =>
  `// cypherwire schema, version 1\nALTER CURRENT GRAPH TYPE SET {\n${elements}\n}\n`

export function projectOf(files) {
  const folder = temporaryFolder('editor')
  const write = (path, text) => {
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text)
  }
  for (const [path, text] of Object.entries(files)) write(path, text)
  const read = (path) => readFileSync(join(folder, path), 'utf8')
  return { folder, write, read, remove: () => rmSync(folder, { recursive: true }) }
}

export async function startEditor(folder) {
  const server = spawn(process.execPath, [command, 'lsp', '--stdio'], {
    cwd: folder,
    stdio: ['pipe', 'pipe', 'inherit'],
  })
  const exited = once(server, 'exit')
  const connection = createMessageConnection(
    new StreamMessageReader(server.stdout),
    new StreamMessageWriter(server.stdin),
  )
  const published = new Map()
  const log = []
  const buffers = new Map()
  let version = 0
  connection.onNotification('textDocument/publishDiagnostics', (message) => void published.set(message.uri, message))
  connection.onNotification('window/logMessage', ({ message }) => void log.push(message))
  connection.listen()
  const uriOf = (path) => pathToFileURL(join(folder, path)).href
  await connection.sendRequest('initialize', {
    capabilities: {},
    workspaceFolders: [{ uri: uriOf(''), name: 'project' }],
  })

  const documentAt = (uri) =>
    buffers.get(uri) ?? TextDocument.create(uri, '', 0, readFileSync(fileURLToPath(uri), 'utf8'))

  /** Puts a text in a buffer without saving it. `¦` marks the cursor. */
  function type(path, marked) {
    const [uri, text] = [uriOf(path), marked.replace('¦', '')]
    const textDocument = { uri, version: ++version }
    if (buffers.has(uri))
      connection.sendNotification('textDocument/didChange', { textDocument, contentChanges: [{ text }] })
    else
      connection.sendNotification('textDocument/didOpen', { textDocument: { ...textDocument, languageId: '', text } })
    const document = TextDocument.create(uri, '', version, text)
    buffers.set(uri, document)
    const position = document.positionAt(marked.indexOf('¦'))
    const ask = (method, more) =>
      connection.sendRequest(`textDocument/${method}`, { textDocument: { uri }, position, ...more })
    const shown = ({ code, range }) => `${code} ${document.getText(range)}`
    return {
      ask,
      applied: (edits) => TextDocument.applyEdits(document, edits),
      actions: () => ask('codeAction', { range: { start: position, end: position }, context: { diagnostics: [] } }),
      /** Waits until the findings of this text are these, each as its code and the source that it marks. */
      expectFindings: (findings) =>
        expect
          .poll(() => published.get(uri)?.version === document.version && published.get(uri).diagnostics.map(shown), {
            timeout: 50_000,
            interval: 10,
          })
          .toEqual(findings),
    }
  }

  return {
    type,
    log,
    uriOf,
    diagnosticsOf: (path) => published.get(uriOf(path))?.diagnostics,
    saved: (path) => connection.sendNotification('textDocument/didSave', { textDocument: { uri: uriOf(path) } }),
    closeAll() {
      for (const uri of buffers.keys()) connection.sendNotification('textDocument/didClose', { textDocument: { uri } })
      buffers.clear()
    },
    /** As `path:line text`. */
    shown: ({ uri, range }) =>
      `${uri.slice(uriOf('').length + 1)}:${range.start.line + 1} ${documentAt(uri).getText(range)}`,
    async quit() {
      await connection.sendRequest('shutdown')
      await connection.sendNotification('exit')
      const [code] = await exited
      connection.dispose()
      return code
    },
  }
}
