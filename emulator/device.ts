/** A deep copy of arrays and plain objects. `structuredClone` serialises, which made it most of the cost of a saved state. */
export function copyOf<Data>(data: Data): Data {
  if (typeof data !== 'object' || data === null) return data;
  if (Array.isArray(data)) return data.map(copyOf) as Data;
  if (ArrayBuffer.isView(data)) return structuredClone(data);
  const copy = { ...data };
  for (const key in copy) copy[key] = copyOf(copy[key]);
  return copy;
}

/**
 * A part of the machine that keeps all it knows in one object of plain data. Write that as one literal: V8 gives each
 * `{ ...some, more }` a hidden class of its own, which makes every access to it several times slower.
 */
export abstract class Device<State extends object> {
  protected abstract readonly state: State;

  save(): State {
    return copyOf(this.state);
  }

  /** Sets the data and tells nobody: every other part is being restored too. */
  restore(saved: State): void {
    Object.assign(this.state, copyOf(saved));
  }
}

/** What `save` gives for a part. */
export type Saved<Part extends { save(): unknown }> = ReturnType<Part['save']>;
