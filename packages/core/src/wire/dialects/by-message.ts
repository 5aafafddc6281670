/** For a server whose codes say too little: the standard code of the first pattern that the message fits. */
export function codeByMessage(message: string, rules: readonly (readonly [RegExp, string])[]): string | undefined {
  return rules.find(([pattern]) => pattern.test(message))?.[1]
}
