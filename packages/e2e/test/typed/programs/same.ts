/** `same<Expected>()(value)` compiles only if the value has exactly that type. */
export declare function same<Expected>(): <Actual>(
  value: Actual,
  ...mismatch: (<T>() => T extends Actual ? 1 : 2) extends <T>() => T extends Expected ? 1 : 2 ? [] : [never]
) => void
