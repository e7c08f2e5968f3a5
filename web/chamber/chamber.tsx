import type { VNode } from 'preact';
import { useMemo } from 'preact/hooks';
import { counted, number, sum } from '../common/format.ts';
import { type Block, blocksOf, majorityOf, marksOf, SEAT_STATES, type Seating, type SeatState } from './blocks.ts';
import { BENCH_RADIUS, FEWEST_FOR_ROWS, hemicycle, RADIUS } from './geometry.ts';
import { type Names, useNames } from './names.ts';
import { Seat, SeatIcon } from './seat.tsx';
import './chamber.css';

/** More would be too small to tell apart on a phone. */
const MOST_MARKS = 1000;

/** A chamber with fewer seats is not drawn at full width, where they would be saucers. */
const SMALL = 30;

const BENCH = `M${-BENCH_RADIUS} 0a1 1 0 0 1 ${2 * BENCH_RADIUS} 0`;

const STATES: Record<SeatState, { label: string; meaning: string }> = {
  certain: { label: 'Certain', meaning: 'No votes still to come can take it away' },
  provisional: { label: 'Provisional', meaning: 'Won on the votes counted so far' },
  tied: { label: 'Tied', meaning: 'Waits for a lot' },
  awaited: { label: 'Awaited', meaning: 'No votes yet' },
  unfilled: { label: 'Unfilled', meaning: 'Nobody is eligible' },
};

/** What a drawing of these blocks says, in words. */
export function describeBlocks(blocks: readonly Block[], names: Names): string {
  const words = blocks.map(({ party, state, seats }) => `${party ? names.party(party) : ''} ${number(seats)} ${state}`);
  const total = sum(blocks, ({ seats }) => seats);
  return `${counted(total, 'seat')}: ${words.map((each) => each.trim()).join(', ')}`;
}

function Legend({ blocks }: { blocks: readonly Block[] }): VNode {
  const totals = SEAT_STATES.map((state) => ({
    state,
    seats: sum(blocks, (block) => (block.state === state ? block.seats : 0)),
  }));
  return (
    <ul class="legend">
      {totals
        .filter(({ seats }) => seats > 0)
        .map(({ state, seats }) => (
          <li key={state} title={STATES[state].meaning}>
            <SeatIcon state={state} /> {STATES[state].label} <b>{number(seats)}</b>
          </li>
        ))}
    </ul>
  );
}

function Middle({ figure, total, scale }: Record<'figure' | 'total' | 'scale', number>): VNode {
  return (
    <g transform={`scale(${scale})`}>
      <text class="chamber-figure" y={-1.3} font-size={Math.min(3.5, 12 / number(figure).length)}>
        {number(figure)}
      </text>
      <text class="chamber-total" y={0.4}>
        {figure === total ? (total === 1 ? 'seat' : 'seats') : `of ${number(total)}`}
      </text>
    </g>
  );
}

interface Props {
  table: Seating;
  /** Draw the line that a majority must cross. */
  majority?: boolean;
  /** These parties stand out, and their seats are the figure in the middle. */
  chosen?: readonly string[];
}

export function Chamber({ table, majority = false, chosen = [] }: Props): VNode {
  const names = useNames();
  const { total, allocated } = table.seats;
  const blocks = blocksOf(table);
  const seatsPerMark = Math.max(1, Math.ceil(total / MOST_MARKS));
  const marks = marksOf(blocks, seatsPerMark);
  const spots = useMemo(() => hemicycle(marks.length), [marks.length]);

  const few = spots.length < FEWEST_FOR_ROWS;
  const scale = few ? 1.5 : 1;
  const margin = few ? 1 : (spots[0]?.radius ?? 0) + 0.2;
  const edge = RADIUS + margin;
  const top = -edge - (majority ? 0.8 : 0);
  const figure =
    chosen.length > 0 ? sum(table.parties, ({ id, seats }) => (chosen.includes(id) ? seats : 0)) : allocated;

  return (
    <figure class={total < SMALL ? 'chamber small' : 'chamber'}>
      {majority && total > 0 && <p class="majority-label">{number(majorityOf(total))} for a majority</p>}
      <svg
        viewBox={`${-edge} ${top} ${2 * edge} ${margin - top}`}
        role="img"
        aria-label={describeBlocks(blocks, names)}
      >
        {few && <path class="bench" d={BENCH} />}
        {majority && <line class="majority-line" y1={top} y2={-5 * scale} />}
        {spots.map(({ x, y, radius }, index) => {
          const { state, party }: Omit<Block, 'seats'> = marks[index] ?? { state: 'awaited' };
          return (
            <Seat
              state={state}
              color={party && names.color(party)}
              faded={chosen.length > 0 && party !== undefined && !chosen.includes(party)}
              transform={`translate(${x} ${y}) scale(${radius})`}
            />
          );
        })}
        <Middle figure={figure} total={total} scale={scale} />
      </svg>
      <figcaption>
        <Legend blocks={blocks} />
        {seatsPerMark > 1 && <p class="note">Each mark stands for about {counted(seatsPerMark, 'seat')}.</p>}
      </figcaption>
    </figure>
  );
}
