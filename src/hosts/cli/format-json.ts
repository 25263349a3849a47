/** Indented JSON, with each list of numbers on one line. */
export function formatJson(value: unknown): string {
  return JSON.stringify(value, null, 2).replace(/\[\n[-+\de.,\s]+\]/g, (list) => `[${JSON.parse(list).join(', ')}]`);
}
