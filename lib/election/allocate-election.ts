import { forecastBiproportional } from './certain/biproportional.ts';
import { type Forecast, markCertain } from './certain/certainty.ts';
import { forecastDistricts } from './certain/districts.ts';
import { forecastLevelling } from './certain/levelling.ts';
import { outlookOf } from './certain/outlook.ts';
import { forecastTwoTiers } from './certain/two-tier.ts';
import type { Definition } from './definition.ts';
import type { Count } from './figures.ts';
import { markMargins } from './margins/mark-margins.ts';
import type { Rules } from './rules.ts';
import type { Lot, SeatTable } from './seat-table.ts';
import { type Poll, readPoll } from './steps/poll.ts';
import type { Seating } from './steps/seating.ts';
import { type Gate, gateOf } from './steps/thresholds.ts';
import { type Draw, recordedLots } from './steps/ties.ts';
import { seatBiproportionally } from './systems/biproportional/index.ts';
import { seatDistricts } from './systems/districts.ts';
import { seatWithLevelling } from './systems/levelling/index.ts';
import { seatTwoTiers } from './systems/two-tier.ts';
import { tabulate } from './tabulate.ts';

interface System {
  /** The law: who has which seats on the count so far. */
  seat: (poll: Poll, gate: Gate, draw: Draw) => Seating;
  /** Which of them the rest of the count cannot take away. */
  forecast: Forecast;
}

const SYSTEMS: Record<Rules['system'], System> = {
  districts: { seat: seatDistricts, forecast: forecastDistricts },
  levelling: { seat: seatWithLevelling, forecast: forecastLevelling },
  'two-tier': { seat: seatTwoTiers, forecast: forecastTwoTiers },
  biproportional: { seat: seatBiproportionally, forecast: forecastBiproportional },
};

/**
 * The seats that a count gives, whole or partial, under a definition that `parseDefinition` has passed.
 * Of `lots`, those that settle a tie are returned in the table, and the others are ignored.
 */
export function allocateElection(definition: Definition, count: Count, lots: readonly Lot[] = []): SeatTable {
  const { seat, forecast } = SYSTEMS[definition.rules.system];
  const poll = readPoll(definition, count);
  const gate = gateOf(poll);
  const { draw, used } = recordedLots(lots);
  const seating = seat(poll, gate, draw);

  const table = tabulate(poll, gate, seating);
  markCertain(table, poll.complete ? undefined : forecast(poll, outlookOf(gate), seating));
  const closest = markMargins(table, poll, gate, seating);
  return { ...table, lots: [...used.keys()], ...(used.size > 0 && { drawn: [...used.values()] }), closest };
}
