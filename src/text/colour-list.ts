const isByte = (word: string): boolean => /^(0|[1-9]\d{0,2})$/.test(word) && Number(word) <= 255;

/** Splits a list of colours at its commas, but not at those inside `rgb(…)`. */
export function colourList(text: string): string[] {
  const numbers = text.trim().split(/[\s,;]+/);
  // Hex needs no #, so 255,128,200 could be three colours. Nobody means those.
  if (numbers.length % 3 === 0 && numbers.every(isByte))
    return Array.from({ length: numbers.length / 3 }, (_, i) => `rgb(${numbers.slice(3 * i, 3 * i + 3).join(' ')})`);
  return text.split(/,(?![^(]*\))/).map((colour) => colour.trim());
}
