export interface Store<Value> {
  update: (change: (value: Value) => Value) => void
  subscribe: (listener: (value: Value) => void) => void
}

export function createStore<Value>(initial: Value): Store<Value> {
  const listeners: ((value: Value) => void)[] = []
  let value = initial
  return {
    update(change) {
      value = change(value)
      for (const listener of listeners) listener(value)
    },
    subscribe(listener) {
      listeners.push(listener)
      listener(value)
    },
  }
}
