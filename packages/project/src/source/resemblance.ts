// Many objects have a `run`, `read` or `write`. Where the object is not known, the text must show that it is Cypher.

const preamble = /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|(?:EXPLAIN|PROFILE|CYPHER(?:\s+\d+)?(?:\s+\w+\s*=\s*\w+)*)\b)*/i
const patternClause = /\b(?:MATCH|MERGE|CREATE)\s*(?:\w+\s*=\s*\w*\s*)?\(\s*[\w`]*\s*[:){]/i
const openingClause = /^(?:(?:OPTIONAL\s+)?MATCH|MERGE|CREATE|UNWIND|WITH|CALL|USE|LOAD\s+CSV|FOREACH|LET|RETURN)\b/i
const graphSyntax = /\(\s*\w*\s*:\s*[\w`]|\)\s*<?-[-[]|\b(?:RETURN|DELETE|SET)\b/i
const misspeltOpening = /^[A-Z]+\s*\(\w*:\w[\s\S]*\bRETURN\b/
const otherOpening =
  /^(?:(?:OPTIONAL\s+)?MATCH|MERGE|RETURN|WITH|UNWIND|LOAD\s+CSV|SHOW|CALL\s*(?:[{(]|\w+\.)|(?:CREATE|DROP)\s+(?:\w+\s+)?(?:INDEX|CONSTRAINT))/

/** How long a start of the text decides. */
const inspectedLength = 2000

/** `possibly` is for a text that may also be SQL, code or prose. */
export function resemblesCypher(whole: string): 'surely' | 'possibly' | 'no' {
  const text = whole.slice(0, inspectedLength).replace(preamble, '')
  if (openingClause.test(text) && patternClause.test(text) && graphSyntax.test(text)) return 'surely'
  if (misspeltOpening.test(text) || /^UNWIND\s+\$/i.test(text)) return 'surely'
  return otherOpening.test(text) ? 'possibly' : 'no'
}
