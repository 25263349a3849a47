/** Keeps values in the order in which they were given, though an earlier one may take longer to load. */
export class LoadOrder<Value> {
  /** The newest value that has had to wait, until it is used. */
  private last?: Promise<Value>;

  /** Uses a value once it and all before it have loaded, and synchronously if there is nothing to wait for. */
  async add<Result>(value: Value | Promise<Value>, use: (value: Value) => Promise<Result>): Promise<Result> {
    if (!this.last && !(value instanceof Promise)) return use(value);
    const turn = (this.last = Promise.allSettled([this.last, value]).then(() => value));
    let loaded: Value;
    try {
      loaded = await turn;
    } finally {
      if (this.last === turn) this.last = undefined;
    }
    return use(loaded);
  }
}
