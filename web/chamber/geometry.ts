import parliament from 'parliament-svg';

/** Of the outer row, whose centre is the origin. It is parliament-svg's. */
export const RADIUS = 20;

const LARGEST_SEAT = 2.7;

/** Fewer read better in one row. Besides, parliament-svg strands two seats at the ends, and cannot place one at all. */
export const FEWEST_FOR_ROWS = 15;

/** Of the one bench that holds fewer. */
export const BENCH_RADIUS = 16;

export interface Spot {
  x: number;
  y: number;
  radius: number;
}

function arc(count: number): Spot[] {
  const radius = Math.min(LARGEST_SEAT, (0.44 * Math.PI * BENCH_RADIUS) / count);
  return Array.from({ length: count }, (_, index) => {
    const angle = (Math.PI * (index + 0.5)) / count;
    return { x: -BENCH_RADIUS * Math.cos(angle), y: -BENCH_RADIUS * Math.sin(angle), radius };
  });
}

const bearing = ({ x, y }: Spot): number => Math.atan2(Math.abs(y), -x);

/** Where the seats of a hemicycle are, in the order that a hand sweeping from left to right meets them. */
export function hemicycle(count: number): Spot[] {
  if (count < FEWEST_FOR_ROWS) return arc(count);
  return parliament({ all: { seats: count } }, { hFunction: (_tag, circle, circles) => circles ?? circle })
    .map(({ cx, cy, r }) => ({ x: cx, y: cy, radius: Math.min(r * 1.06, LARGEST_SEAT) }))
    .sort((one, other) => bearing(one) - bearing(other));
}
