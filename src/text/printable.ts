/** Controls, invisible marks such as those that reverse the text after them, and halves of a pair. Joiners are part of words. */
const UNPRINTABLE = /(?![\u200c\u200d])[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;

const escaped = (character: string): string =>
  character.replace(/[^]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);

/** Spells out, as JSON does, each character that a terminal would obey or hide. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, escaped);
