export function clip(text: string, length = 80): string {
  // Cutting between the halves of a surrogate pair would leave text that cannot be stored.
  return text.length <= length ? text : `${text.slice(0, length - 1).replace(/[\ud800-\udbff]$/, '')}…`;
}

export const quote = (text: string): string => `"${clip(text, 60)}"`;

export const figure = (n: number): string => String(n).replace(/\B(?=(\d{3})+$)/g, ',');

export const plural = (n: number, noun: string): string => `${figure(n)} ${noun}${n === 1 ? '' : 's'}`;

export const mebibytes = (bytes: number): string => `${bytes / 2 ** 20} MiB`;

/** `"a", "b", "c" and 2 more` */
export function some(texts: readonly string[], shown = 3): string {
  const first = texts.slice(0, shown).map(quote).join(', ');
  return texts.length > shown ? `${first} and ${figure(texts.length - shown)} more` : first;
}

export function placeName({ district, unit }: { district: string; unit: string | null }): string {
  return unit === null ? `district ${quote(district)}` : `unit ${quote(unit)} of ${quote(district)}`;
}
