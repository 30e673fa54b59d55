/** A fault that the user can fix. It is shown without a stack trace, which would only point into this package. */
export class BoundariesError extends Error {
  override name = 'BoundariesError'

  constructor(message: string) {
    super(message)
    this.stack = ''
  }

  [Symbol.for('nodejs.util.inspect.custom')](): string {
    return this.message
  }
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error))

/** For what may fail without that being a fault. Say why where it is used. */
export function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work()
  } catch {
    return undefined
  }
}
