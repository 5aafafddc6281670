/** A file of the project cannot be read, written or understood. The message names it. */
export class ProjectError extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))
