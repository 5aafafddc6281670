// Packs the extension as a .vsix, in the folder given or else in packed/. A .vsix is a zip file with two XML files on top.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'
import { zipSync } from 'fflate'
import license from 'rollup-plugin-license'
import { build } from 'tsdown'
import manifest from '../package.json' with { type: 'json' }

const folder = fileURLToPath(new URL('..', import.meta.url))
const dist = join(folder, 'dist')
await build({
  config: false,
  cwd: folder,
  entry: 'src/extension.ts',
  format: 'cjs',
  dts: false,
  logLevel: 'warn',
  deps: { neverBundle: ['vscode'] },
  plugins: [license({ cwd: folder, sourcemap: false, thirdParty: { output: join(dist, 'THIRD-PARTY-NOTICES.txt') } })],
})

const { devDependencies: _devDependencies, type: _type, ...published } = manifest
const { name, version, publisher, displayName, description, engines } = manifest
/** The format has no entries for folders. */
const filesIn = (path: string, inArchive: string): Record<string, Uint8Array> =>
  Object.fromEntries(readdirSync(path).map((file) => [`${inArchive}/${file}`, readFileSync(join(path, file))]))
const contentTypes = {
  json: 'application/json',
  cjs: 'application/javascript',
  txt: 'text/plain',
  vsixmanifest: 'text/xml',
}

const archive = zipSync({
  '[Content_Types].xml': Buffer.from(`<?xml version="1.0" encoding="utf-8"?>
<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
${Object.entries(contentTypes)
  .map(([ending, type]) => `  <Default Extension=".${ending}" ContentType="${type}"/>`)
  .join('\n')}
</Types>`),
  'extension.vsixmanifest': Buffer.from(`<?xml version="1.0" encoding="utf-8"?>
<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
  <Metadata>
    <Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
    <DisplayName>${displayName}</DisplayName>
    <Description>${description}</Description>
    <Properties><Property Id="Microsoft.VisualStudio.Code.Engine" Value="${engines.vscode}"/></Properties>
  </Metadata>
  <Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
  <Dependencies/>
  <Assets><Asset Type="Microsoft.VisualStudio.Code.Manifest" Path="extension/package.json" Addressable="true"/></Assets>
</PackageManifest>`),
  'extension/package.json': Buffer.from(JSON.stringify(published, null, 2)),
  'extension/LICENSE.txt': readFileSync(join(folder, '../../LICENSE')),
  ...filesIn(dist, 'extension'),
  ...filesIn(join(folder, 'syntaxes'), 'extension/syntaxes'),
})
const destination = resolve(process.argv[2] ?? join(folder, '../../packed'))
mkdirSync(destination, { recursive: true })
writeFileSync(join(destination, `${name}-${version}.vsix`), archive)
console.log(join(destination, `${name}-${version}.vsix`))
