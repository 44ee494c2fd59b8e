/** A part of the machine that keeps all it knows in one object of plain data. */
export abstract class Device<State extends object> {
  protected abstract readonly state: State;

  save(): State {
    return structuredClone(this.state);
  }

  /** Sets the data and tells nobody: every other part is being restored too. */
  restore(saved: State): void {
    Object.assign(this.state, structuredClone(saved));
  }
}

/** What `save` gives for a part. */
export type Saved<Part extends { save(): unknown }> = ReturnType<Part['save']>;
