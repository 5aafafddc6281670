/** The longest query, in UTF-16 code units. */
export const maxLength = 100_000

/** How deep expressions, patterns, types and subqueries may nest. */
export const maxDepth = 64

/** The steps of inference that one query may take. Loops within loops multiply them. */
export const maxSteps = 2_000_000
