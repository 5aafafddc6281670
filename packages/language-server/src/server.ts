import type { Readable, Writable } from 'node:stream'
import { messageOf } from '@cypherwire/core/internal'
import { ProjectError, type Workspace } from '@cypherwire/project'
import {
  CodeActionKind,
  type Connection,
  createConnection,
  type Diagnostic,
  type Position,
  type ServerCapabilities,
  TextDocumentSyncKind,
  TextDocuments,
} from 'vscode-languageserver/node'
import { TextDocument } from 'vscode-languageserver-textdocument'
import { actionsIn } from './actions.js'
import { completionsAt } from './completion.js'
import { diagnosticsIn, noticeOf } from './diagnostics.js'
import { hoverAt } from './hover.js'
import { definitionsAt, referencesAt } from './navigation.js'
import { locationOf, pathOf } from './positions.js'
import { Workspaces } from './workspaces.js'

const capabilities: ServerCapabilities = {
  textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
  completionProvider: { triggerCharacters: [':', '.', '$', '|', '{'] },
  hoverProvider: true,
  definitionProvider: true,
  referencesProvider: true,
  codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
}

/** In UTF-16 code units. A document is parsed whole after each keystroke, which past this would hold up the typing. */
const maxDocumentLength = 1_000_000

/** Speaks the Language Server Protocol. The protocol's library ends the process when the editor says so, or goes. */
export function serve(input: Readable, output: Writable): void {
  new LanguageServer(createConnection(input, output)).listen()
}

class LanguageServer {
  readonly #connection: Connection
  readonly #documents = new TextDocuments(TextDocument)
  readonly #workspaces = new Workspaces({ onChange: () => this.#diagnoseSoon(), onError: (error) => this.#log(error) })
  /** By URI: the version of a document that its workspace has been given. */
  readonly #overlaid = new Map<string, number>()
  /** The documents whose findings are yet to be worked out again, the next one last. */
  #undiagnosed: string[] = []

  constructor(connection: Connection) {
    this.#connection = connection
  }

  listen(): void {
    const connection = this.#connection
    connection.onInitialize(({ workspaceFolders, rootUri }) => {
      const uris = workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : [])
      this.#workspaces.folders = uris.flatMap((uri) => pathOf(uri) ?? [])
      return { capabilities, serverInfo: { name: 'cypherwire' } }
    })
    connection.onShutdown(() => this.#workspaces.close())

    this.#documents.onDidChangeContent(({ document }) => this.#diagnoseSoon(document.uri))
    this.#documents.onDidSave(({ document }) => this.#attempt(() => this.#saved(document)))
    this.#documents.onDidClose(({ document }) => this.#attempt(() => this.#closed(document)))

    connection.onCompletion(({ textDocument, position }) => this.#answer(textDocument.uri, position, completionsAt))
    connection.onHover(({ textDocument, position }) => this.#answer(textDocument.uri, position, hoverAt))
    connection.onDefinition(({ textDocument, position }) =>
      this.#answer(textDocument.uri, position, (...place) => definitionsAt(...place).map(locationOf)),
    )
    connection.onReferences(({ textDocument, position, context }) =>
      this.#answer(textDocument.uri, position, (...place) =>
        referencesAt(...place, context.includeDeclaration).map(locationOf),
      ),
    )
    connection.onCodeAction(({ textDocument: { uri }, range }) =>
      this.#answer(uri, range.start, (...place) =>
        actionsIn(...place, this.#documents.get(uri)?.offsetAt(range.end) ?? 0),
      ),
    )
    this.#documents.listen(connection)
    connection.listen()
  }

  /** A question that cannot be answered gets no answer, rather than an error that the editor would show. */
  #answer<T>(
    uri: string,
    position: Position,
    ask: (workspace: Workspace, path: string, offset: number) => T | undefined,
  ): T | null {
    const answer = this.#attempt(() => {
      const [document, path] = [this.#documents.get(uri), pathOf(uri)]
      if (!document || !path || isTooLarge(document)) return undefined
      return ask(this.#current(path), path, document.offsetAt(position))
    })
    return answer ?? null
  }

  /** The workspace of a file, with the text that each open document has now. Many keystrokes may make one change. */
  #current(path: string): Workspace {
    const workspace = this.#workspaces.of(path)
    for (const document of this.#documents.all()) {
      const other = pathOf(document.uri)
      if (!other || this.#overlaid.get(document.uri) === document.version) continue
      this.#attempt(() => {
        this.#workspaces.of(other).setOverlay(other, isTooLarge(document) ? undefined : document.getText())
        this.#overlaid.set(document.uri, document.version)
      })
    }
    return workspace
  }

  /** The watcher sees a save too, but not on every file system. */
  #saved({ uri }: TextDocument): void {
    const path = pathOf(uri)
    if (!path) return
    const workspace = this.#current(path)
    workspace.refresh()
    workspace.updateTypesFiles()
    this.#diagnoseSoon()
  }

  #closed({ uri }: TextDocument): void {
    const path = pathOf(uri)
    this.#overlaid.delete(uri)
    this.#publish(uri, undefined, [])
    if (path) this.#workspaces.of(path).setOverlay(path, undefined)
    this.#diagnoseSoon()
  }

  /** Any open document may use a constant of the one that changed, which goes first. */
  #diagnoseSoon(changed?: string): void {
    const isIdle = this.#undiagnosed.length === 0
    this.#undiagnosed = [...this.#documents.keys().filter((uri) => uri !== changed), ...(changed ? [changed] : [])]
    if (isIdle) this.#diagnoseNext()
  }

  /** One document at a time, so that keystrokes and questions are read in between. */
  #diagnoseNext(): void {
    setTimeout(() => {
      const document = this.#documents.get(this.#undiagnosed.pop() ?? '')
      if (document) this.#publish(document.uri, document.version, this.#diagnosticsOf(document))
      if (this.#undiagnosed.length > 0) this.#diagnoseNext()
    })
  }

  #diagnosticsOf(document: TextDocument): Diagnostic[] {
    if (isTooLarge(document)) {
      return [
        noticeOf(`The queries of this file are not checked as you type: it has over ${maxDocumentLength} characters.`),
      ]
    }
    try {
      const path = pathOf(document.uri)
      return path ? diagnosticsIn(this.#current(path), path) : []
    } catch (error) {
      this.#log(error)
      return [noticeOf(`The queries of this file are not checked: ${messageOf(error)}`)]
    }
  }

  #publish(uri: string, version: number | undefined, diagnostics: Diagnostic[]): void {
    // This fails only once the editor has gone.
    this.#connection.sendDiagnostics({ uri, diagnostics, ...(version !== undefined && { version }) }).catch(() => {})
  }

  #attempt<T>(work: () => T): T | undefined {
    try {
      return work()
    } catch (error) {
      this.#log(error)
      return undefined
    }
  }

  #log(error: unknown): void {
    const isExpected = error instanceof ProjectError || !(error instanceof Error)
    this.#connection.console.error(isExpected ? messageOf(error) : (error.stack ?? error.message))
  }
}

const isTooLarge = (document: TextDocument): boolean => document.getText().length > maxDocumentLength
