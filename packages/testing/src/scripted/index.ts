export { parseScript, type Script, type ScriptLine } from './script.js'
export type { ScriptValue } from './script-values.js'
export { type ScriptedServer, type ScriptedServerOptions, startScriptedServer } from './scripted-server.js'
