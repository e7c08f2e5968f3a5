/** From 0, the column of a reference such as `C` or `AB12`. */
export function columnIndex(reference: string): number {
  let position = 0;
  for (let at = 0; reference.charCodeAt(at) >= 65; at++) position = position * 26 + (reference.charCodeAt(at) % 32);
  return position - 1;
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}
