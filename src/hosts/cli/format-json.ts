import { printable } from '../../text/printable';

/** Indented JSON, with each list of numbers on one line. It is safe to show in a terminal. */
export function formatJson(value: unknown): string {
  const json = JSON.stringify(value, null, 2).split('\n').map(printable).join('\n');
  return json.replace(/\[\n[-+\de.,\s]+\]/g, (list) => `[${JSON.parse(list).join(', ')}]`);
}
