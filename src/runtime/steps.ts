/** Lets a bake wait for the host's frames. */
export class Steps {
  private waiting: (() => void)[] = [];

  /** Wakes whoever waits. */
  release(): void {
    for (const resume of this.waiting.splice(0)) resume();
  }

  next(): Promise<void> {
    return new Promise((resolve) => this.waiting.push(resolve));
  }

  /** A task's `pace` that lets `budget` texels through for each step. */
  pace(budget: number): (texels: number) => Promise<void> {
    let left = 0;
    return async (texels) => {
      if (texels > left) {
        await this.next();
        left = budget;
      }
      left -= texels;
    };
  }
}
