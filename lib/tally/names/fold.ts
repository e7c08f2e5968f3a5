const PLAIN = /^[\w.]*$/;

/** A name without its letter case, spacing, Unicode form or style of dash and quote. Accents stay. */
export function fold(text: string): string {
  if (PLAIN.test(text)) return text.toLowerCase();
  return (
    text
      .replace(/[’‘ʼ´`]/g, "'")
      .normalize('NFKC')
      // By way of capitals, so that ß meets SS; the dot is what a Turkish İ leaves behind.
      .toUpperCase()
      .toLowerCase()
      .replaceAll('i\u0307', 'i')
      .replaceAll('ς', 'σ')
      .replace(/[\s\p{Cf}]/gu, '')
      .replace(/[\p{Pd}−]/gu, '-')
      .replace(/[“”„«»]/g, '"')
  );
}

/** Only the letters and digits of a name, without accents: close enough to suggest, never to count by. */
export function skeleton(text: string): string {
  return fold(text)
    .normalize('NFD')
    .replace(/[^\p{L}\p{N}]/gu, '');
}
