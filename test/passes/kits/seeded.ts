/** Passes scatter their samples at random, and must do so alike in the pictures that are compared. */
export async function seeded<Result>(work: () => Result | Promise<Result>) {
  const { random } = Math;
  let state = 1;
  Math.random = () => (state = (state * 48271) % 2147483647) / 2147483647;
  try {
    return await work();
  } finally {
    Math.random = random;
  }
}
