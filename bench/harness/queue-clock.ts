/** Runs `work`, and adds up the time during which the device's queue was busy. It stands in for `timePasses`. */
export async function timeQueue<Result>(
  { queue }: GPUDevice,
  work: () => Result | Promise<Result>,
): Promise<{ result: Result; busy(): Promise<number> }> {
  const { submit } = queue;
  const completions: Promise<void>[] = [];
  let pending = 0;
  let busySince = 0;
  let busy = 0;
  const timedSubmit: GPUQueue['submit'] = (commands) => {
    if (pending++ === 0) busySince = performance.now();
    submit.call(queue, commands);
    completions.push(
      queue.onSubmittedWorkDone().then(() => {
        if (--pending === 0) busy += performance.now() - busySince;
      }),
    );
  };
  Object.defineProperty(queue, 'submit', { value: timedSubmit, configurable: true });
  try {
    const result = await work();
    await Promise.all(completions);
    return { result, busy: async () => busy };
  } finally {
    Reflect.deleteProperty(queue, 'submit');
  }
}
