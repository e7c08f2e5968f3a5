import type { CSSProperties, VNode } from 'preact';
import type { SeatState } from './blocks.ts';
import './seat.css';

const disc = (r: number): string => `M${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0Z`;

/** Each state has a shape of its own, so that none depends on colour. All fit a circle of radius 1. */
const SHAPES: Record<SeatState, string> = {
  certain: disc(0.8),
  provisional: disc(0.8),
  awaited: disc(0.4),
  tied: 'M0-.9.9 0 0 .9-.9 0Z',
  unfilled: 'M-.6-.6.6.6M-.6.6.6-.6',
};

/** Gives an element of the class `tinted` its party's colour. */
export const tint = (color: string | undefined): CSSProperties => ({ '--party': color });

interface Props {
  state: SeatState;
  color?: string | undefined;
  transform?: string;
  faded?: boolean;
}

export function Seat({ state, color, transform, faded }: Props): VNode {
  const classes = `seat tinted ${state}${faded ? ' faded' : ''}`;
  return <path class={classes} d={SHAPES[state]} transform={transform} style={tint(color)} />;
}

/** One seat, at the size of the text around it. */
export function SeatIcon(props: Props): VNode {
  return (
    <svg class="seat-icon" viewBox="-1.1 -1.1 2.2 2.2" aria-hidden="true">
      <Seat {...props} />
    </svg>
  );
}
