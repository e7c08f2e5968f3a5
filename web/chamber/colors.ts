/** Chosen to be told apart on both light and dark paper, the plainest first. */
const PALETTE = [
  ...['#2f6fd6', '#dd4b39', '#21a179', '#eba417', '#8e55c9', '#2cb5d4'],
  ...['#e2619f', '#86ad2b', '#9a6238', '#17707d', '#9c2750', '#8f9bf0'],
];

/** Successive turns by this angle keep as far from all the earlier ones as any can. */
const GOLDEN_ANGLE = 137.508;
const LIGHTNESSES = [0.55, 0.78, 0.66];
const TOO_ALIKE = 70;

function channels(hex: string): number[] {
  const digits = hex.length < 7 ? hex.replace(/\w/g, '$&$&') : hex;
  return [1, 3, 5].map((at) => parseInt(digits.slice(at, at + 2), 16));
}

function alike(one: string, other: string): boolean {
  const theirs = channels(other);
  return Math.hypot(...channels(one).map((value, index) => value - (theirs[index] ?? 0))) < TOO_ALIKE;
}

const mixed = (turn: number): string =>
  `oklch(${LIGHTNESSES[turn % LIGHTNESSES.length]} 0.13 ${((turn * GOLDEN_ANGLE) % 360).toFixed(1)})`;

/** Each party's own colour, or else one that no other has. It depends on the definition alone, never on the count. */
export function partyColors(parties: readonly { id: string; color?: string | undefined }[]): Map<string, string> {
  const taken = parties.flatMap(({ color }) => color ?? []);
  const free = PALETTE.filter((candidate) => !taken.some((color) => alike(candidate, color)));
  return new Map(parties.map(({ id, color }, index) => [id, color ?? free.shift() ?? mixed(index)]));
}
