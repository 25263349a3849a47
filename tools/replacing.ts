import type { Plugin } from 'rolldown';

/** Edits a module as it is bundled, and fails the build once the module no longer has that text. */
export function replacing(file: RegExp, text: string, replacement: string): Plugin {
  return {
    name: `replacing ${text}`,
    transform: {
      filter: { id: file },
      handler(code, id) {
        return code.includes(text) ? code.replace(text, replacement) : this.error(`${id} no longer has ${text}`);
      },
    },
  };
}
