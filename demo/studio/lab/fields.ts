import type { FieldSpec } from 'warpsky';
import { parseField, type ParsedField } from 'warpsky/fields';
import { isSame } from '../schema/schema';
import type { Tool } from './tool';

type Options = Record<string, unknown>;

/**
 * Each tool's field. What the user sets in one tool holds in all that show the same kind of field. A tool keeps its own
 * domain, which is its view, and its own starting values, such as the warp that Warp needs in order to show anything.
 */
export class Fields {
  readonly #own = new Map<Tool, ParsedField>();
  readonly #sharedByKind = new Map<string, Options>();

  of(tool: Tool): ParsedField {
    const own = this.#own.get(tool) ?? parseField(tool.first);
    return { ...own, ...this.#sharedByKind.get(own.kind) };
  }

  /** A refused field throws and changes nothing. Another kind comes with what was set for that kind. */
  edit(tool: Tool, spec: unknown): void {
    const [before, field] = [this.of(tool), parseField(spec)];
    this.#own.set(tool, field);
    if (field.kind !== before.kind) return;
    const isChanged = (key: string): boolean => !isSame((field as Options)[key], (before as Options)[key]);
    this.#share(field, Object.keys({ ...before, ...field }).filter(isChanged));
  }

  /** Takes a whole field, such as an example, in place of all that was set for its kind. */
  replace(tool: Tool, spec: FieldSpec): void {
    const field = parseField(spec);
    this.#own.set(tool, field);
    this.#share(field, Object.keys({ ...this.#sharedByKind.get(field.kind), ...spec }));
  }

  #share(field: ParsedField, changed: string[]): void {
    const keys = changed.filter((key) => key !== 'domain');
    // The options were chosen for the Julia set in sight, so its c goes with them.
    if (keys.length && 'c' in field) keys.push('c');
    const options = Object.fromEntries(keys.map((key) => [key, (field as Options)[key]]));
    this.#sharedByKind.set(field.kind, { ...this.#sharedByKind.get(field.kind), ...options });
  }
}
