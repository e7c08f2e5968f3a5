type Rgb = readonly [number, number, number];

/** Chosen to be told apart on both light and dark paper, the plainest first. */
const PALETTE = [
  ...['#2f6fd6', '#dd4b39', '#21a179', '#eba417', '#8e55c9', '#2cb5d4'],
  ...['#e2619f', '#86ad2b', '#9a6238', '#17707d', '#9c2750', '#8f9bf0'],
];

/** A colour of the palette is passed over if one that is taken lies nearer than this. */
const TOO_ALIKE = 80;

const LEVELS = ['30', '50', '70', '90', 'b0', 'd0'];

/** For when the palette runs out: a grid of colours, without the greys, which are for seats that have no party. */
const RESERVE = LEVELS.flatMap((red) =>
  LEVELS.flatMap((green) => LEVELS.map((blue) => `#${red}${green}${blue}`)),
).filter((hex) => Math.max(...rgbOf(hex)) - Math.min(...rgbOf(hex)) > 0x20);

function rgbOf(hex: string): Rgb {
  const digits = hex.length < 7 ? hex.replace(/\w/g, '$&$&') : hex;
  const channel = (at: number): number => parseInt(digits.slice(at, at + 2), 16);
  return [channel(1), channel(3), channel(5)];
}

/** The eye is keenest for green, and least for blue. */
const distance = ([r, g, b]: Rgb, [red, green, blue]: Rgb): number =>
  Math.hypot(1.3 * (r - red), 1.6 * (g - green), b - blue);

/** Each party's own colour, or else one far from the others'. It depends on the definition alone, never on the count. */
export function partyColors(parties: readonly { id: string; color?: string | undefined }[]): Map<string, string> {
  // `room` is the distance to the nearest colour that is taken.
  const candidates = [...PALETTE, ...RESERVE].map((hex) => ({ hex, rgb: rgbOf(hex), room: Infinity }));

  function take(hex: string): string {
    const rgb = rgbOf(hex);
    for (const candidate of candidates) candidate.room = Math.min(candidate.room, distance(candidate.rgb, rgb));
    return hex;
  }

  function freest(): string {
    const listed = candidates.slice(0, PALETTE.length).find(({ room }) => room >= TOO_ALIKE);
    return (listed ?? candidates.reduce((best, each) => (each.room > best.room ? each : best))).hex;
  }

  for (const { color } of parties) if (color) take(color);
  return new Map(parties.map(({ id, color }) => [id, color ?? take(freest())]));
}
