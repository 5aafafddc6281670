// An escape may spell any keyword, and a procedure may do anything.
const writingWords =
  /(?<![a-z_])(?:create|insert|merge|set|remove|delete|call|drop|alter|rename|grant|deny|revoke|start|stop)\b|\\u/i

/** False only for a statement that certainly changes nothing and takes no write lock. It errs toward true. */
export function mayWrite(text: string): boolean {
  return writingWords.test(text) || !/return|show/i.test(text)
}
