// Most answers are at hand, and a promise for each of many thousands would show in the time.
export type Awaitable<Value> = Value | Promise<Value>

export const andThen = <Value, Next>(
  value: Awaitable<Value>,
  next: (value: Value) => Awaitable<Next>,
): Awaitable<Next> => (value instanceof Promise ? value.then(next) : next(value))
