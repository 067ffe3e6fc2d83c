/** Gives an object the same value for as long as its inputs are the same, so that an edit redoes only what it changed. */
export function remembering<Value>(): (object: object, inputs: readonly unknown[], build: () => Value) => Value {
  const memory = new WeakMap<object, { inputs: readonly unknown[]; value: Value }>();
  return (object, inputs, build) => {
    const last = memory.get(object);
    if (last?.inputs.length === inputs.length && last.inputs.every((input, at) => input === inputs[at]))
      return last.value;
    const value = build();
    memory.set(object, { inputs, value });
    return value;
  };
}
