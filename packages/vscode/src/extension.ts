// Starts the project's own language server, so that the editor and `cypherwire check` cannot disagree.
import { existsSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { type ExtensionContext, type TextDocument, type WorkspaceFolder, workspace } from 'vscode'
import { LanguageClient, TransportKind } from 'vscode-languageclient/node'

const languages = ['typescript', 'typescriptreact', 'javascript', 'javascriptreact', 'vue', 'svelte', 'astro', 'cypher']

/** One for each folder of the window, by its URI. */
const clients = new Map<string, LanguageClient>()

export function activate({ subscriptions }: ExtensionContext): void {
  const serveAll = (): void => workspace.textDocuments.forEach(serve)
  subscriptions.push(
    workspace.onDidOpenTextDocument(serve),
    workspace.onDidGrantWorkspaceTrust(serveAll),
    workspace.onDidChangeWorkspaceFolders(({ removed }) =>
      Promise.allSettled(removed.map(({ uri }) => stop(uri.toString()))),
    ),
  )
  serveAll()
}

export async function deactivate(): Promise<void> {
  await Promise.allSettled([...clients.keys()].map(stop))
}

function serve({ uri, languageId }: TextDocument): void {
  const folder = uri.scheme === 'file' && languages.includes(languageId) ? workspace.getWorkspaceFolder(uri) : undefined
  if (!folder || !workspace.isTrusted || clients.has(folder.uri.toString())) return
  const command = commandAbove(uri.fsPath)
  if (command) start(folder, command)
}

function start(folder: WorkspaceFolder, module: string): void {
  const pattern = { baseUri: folder.uri.toString(), pattern: '**/*' }
  const client = new LanguageClient(
    'cypherwire',
    'Cypherwire',
    { module, args: ['lsp'], transport: TransportKind.stdio, options: { cwd: folder.uri.fsPath } },
    { workspaceFolder: folder, documentSelector: languages.map((language) => ({ scheme: 'file', language, pattern })) },
  )
  clients.set(folder.uri.toString(), client)
  // The client shows the failure itself.
  client.start().catch(() => {})
}

async function stop(uri: string): Promise<void> {
  const client = clients.get(uri)
  clients.delete(uri)
  await client?.stop()
}

/** The `cypherwire` command that is installed nearest to a file. */
function commandAbove(path: string): string | undefined {
  for (const name of ['cypherwire', '@cypherwire/cli']) {
    const folder = join(path, 'node_modules', name)
    const manifest = join(folder, 'package.json')
    const bin: string | undefined = existsSync(manifest)
      ? JSON.parse(readFileSync(manifest, 'utf8')).bin?.cypherwire
      : undefined
    if (bin) return join(folder, bin)
  }
  return dirname(path) === path ? undefined : commandAbove(dirname(path))
}
