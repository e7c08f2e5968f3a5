import type { Definition } from './definition.ts';
import type { Count } from './figures.ts';
import type { Lot, SeatTable } from './seat-table.ts';
import { readPoll } from './steps/poll.ts';
import { gateOf } from './steps/thresholds.ts';
import { recordedLots } from './steps/ties.ts';
import { seatBiproportionally } from './systems/biproportional/index.ts';
import { seatDistricts } from './systems/districts.ts';
import { seatWithLevelling } from './systems/levelling/index.ts';
import { seatTwoTiers } from './systems/two-tier.ts';
import { tabulate } from './tabulate.ts';

const SYSTEMS = {
  districts: seatDistricts,
  levelling: seatWithLevelling,
  'two-tier': seatTwoTiers,
  biproportional: seatBiproportionally,
};

export function allocateElection(definition: Definition, count: Count, lots: readonly Lot[] = []): SeatTable {
  const poll = readPoll(definition, count);
  const gate = gateOf(poll);
  const { draw, used } = recordedLots(lots);
  const seating = SYSTEMS[definition.rules.system](poll, gate, draw);
  return {
    ...tabulate(poll, gate, seating),
    lots: lots.filter((lot) => used.has(lot)),
    drawn: [...used.values()],
    closest: [],
  };
}
