// Where no driver is seen to run a text, the text itself must show that it is Cypher.

/** What stands for a hole in a text that is judged. */
export const holeMark = '_'

/** Spares the parser the files that hold no Cypher, and the evaluator the strings. */
export const mayHoldCypher =
  /(?<![.\w])(?:match|merge|create)(?:\s|\\[nrt])*(?:[('"`]|\$\{|\w+\s*=)|(?<![.\w])(?:unwind\s|load\s+csv|call\s+(?:db|dbms|apoc|gds)\.|(?:create|drop)\s+(?:\w+\s+)?(?:index|constraint)\b)/i
export const mayHoldClause = /(?<![\w.])(?:RETURN|SHOW|CALL|DELETE|MATCH|EXISTS)\b/

const preamble =
  /^(?:\s+|\/\/.*|\/\*[\s\S]*?\*\/|(?:EXPLAIN|PROFILE|CYPHER(?:\s+\d+)?(?:\s+\w+\s*=\s*\w+)*|USING PERIODIC COMMIT(?:\s+\d+)?)\b)*/i
const pattern = String.raw`\s*(?:\w+\s*=\s*)?(?:\w*shortestPaths?\s*)?\(+\s*[\w\x60]*\s*(?:[:){]|WHERE\b|$)`
const patternClause = new RegExp(String.raw`\b(?:MATCH|MERGE|CREATE)${pattern}`, 'i')
const openingPattern = new RegExp(`^(?:(?:OPTIONAL\\s+)?MATCH|MERGE|CREATE)${pattern}`, 'i')
const openingClause =
  /^(?:(?:UNWIND|WITH|CALL|USE|LOAD\s+CSV|FOREACH|LET|RETURN|START)\b|_+\s+(?:_+\s+)*(?:[A-Z]{3}|\/\/))/i
const graphSyntax =
  /\(\s*\w*:|\(\s*\w*\s*:\s*[A-Z_`]|\)\s*<?-[-[]|\)\s*(?:RETURN|(?:DETACH\s+)?DELETE|SET|WHERE|WITH)\s/i
const ownSyntax =
  /^(?:UNWIND\s+\$|LOAD\s+CSV\s|CALL\s+(?:db|dbms|apoc|gds)\.\w|(?:CREATE|DROP)\s+(?:\w+\s+)?(?:INDEX|CONSTRAINT)\b[^(;]*\b(?:FOR|ON)\s*(?::|\(\w*\s*[:)]))/i
const capitalOpening =
  /^[A-Z]+\s*\(\w*:\w[\s\S]*\bRETURN\b|^(?:(?:OPTIONAL\s+)?MATCH|MERGE|CREATE)\s*(?:\w+\s*=\s*)?\(|^(?:OPTIONAL\s+)?MATCH\s+_/
const otherOpening =
  /^(?:(?:(?:OPTIONAL\s+)?MATCH|MERGE|RETURN|WITH|UNWIND|SHOW)\s|CALL\s*(?:[{(]|\w+\.)|(?:CREATE|DROP)\s+(?:\w+\s+)?(?:INDEX|CONSTRAINT)\b|_+\s[\s\S]*\bRETURN\s)/

const condition = /^\s*(?:(?:WHERE|AND|OR)\s+)?(?:NOT\s+)?\(?\s*(?:EXISTS|COUNT)\s*\{/

/** Whether a text is a condition with a subquery, which can be checked once a hole stands for what comes before it. */
export const resemblesCondition = (text: string): boolean =>
  condition.test(text.slice(0, 200)) && graphSyntax.test(text.slice(0, 1000))

/** How long a start of the text decides. */
const inspectedLength = 4000

/** `possibly` is for a text that may also be SQL, code or prose. */
export function resemblesCypher(whole: string): 'surely' | 'possibly' | 'no' {
  const text = whole.slice(0, inspectedLength).replace(preamble, '')
  const hasPattern = openingPattern.test(text) || (openingClause.test(text) && patternClause.test(text))
  if ((hasPattern && graphSyntax.test(text)) || ownSyntax.test(text) || capitalOpening.test(text)) return 'surely'
  return otherOpening.test(text) ? 'possibly' : 'no'
}
