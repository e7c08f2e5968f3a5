import { expectedUnits, type Definition, type District } from '../election/definition.ts';
import { validVotes } from '../election/figures.ts';
import type { DistrictTable, PartyResult, SeatTable } from '../election/seat-table.ts';
import {
  countedFigures,
  districtState,
  hasReported,
  isComplete,
  type CountState,
  type DistrictState,
} from './state.ts';
import type { DistrictResult, National, Tables } from './table-schemas.ts';

export function tablesOf(definition: Definition, state: CountState, seatTable: SeatTable): Tables {
  const names = new Map(definition.parties.map(({ id, name }) => [id, name]));
  const named = (parties: PartyResult[]): National['parties'] =>
    parties.map(({ id, ...rest }) => ({ id, name: names.get(id) ?? id, ...rest }));
  const { districts: districtTables, ...national } = seatTable;
  const tables = new Map(districtTables.map((table) => [table.id, table]));

  const districts = definition.districts.map((district): DistrictResult => {
    const table: DistrictTable | undefined = tables.get(district.id);
    if (!table) throw new Error(`The seat table lacks the district ${district.id}.`);
    const { id, ...seats } = table;
    const progress = progressOf(district, districtState(state, id));
    return { id, name: district.name, ...progress, ...seats, parties: named(table.parties) };
  });
  return {
    national: { ...nationalProgress(state, districts), ...national, parties: named(national.parties) },
    districts,
  };
}

type Progress<Table extends National | DistrictResult> = Pick<Table, 'status' | 'reporting' | 'votes'>;

function progressOf(district: District, state: DistrictState): Progress<DistrictResult> {
  const figures = countedFigures(state);
  const expected = expectedUnits(district);
  return {
    status: isComplete(district, state) ? 'complete' : hasReported(state) ? 'partial' : 'pre-election',
    reporting: { units: unitsIn(state, expected), expectedUnits: expected },
    votes: { valid: validVotes(figures), blank: figures.blank, invalid: figures.invalid },
  };
}

/** A final total speaks for all the expected units. A running one does not say how many it covers. */
function unitsIn({ units, total }: DistrictState, expected: number | null): number {
  if (!total) return units;
  if (expected === null) return Math.max(units, 1);
  return total.final ? Math.max(units, expected) : units;
}

function nationalProgress(state: CountState, districts: DistrictResult[]): Progress<National> {
  const sum = (of: (district: DistrictResult) => number): number => districts.reduce((n, d) => n + of(d), 0);
  const reported = sum(({ status }) => (status === 'pre-election' ? 0 : 1));
  const complete = sum(({ status }) => (status === 'complete' ? 1 : 0));
  const unitsAreKnown = districts.every(({ reporting }) => reporting.expectedUnits !== null);
  const status = complete === districts.length ? 'complete' : reported > 0 ? 'partial' : 'pre-election';
  return {
    status: state.certified ? 'certified' : status,
    reporting: {
      districts: reported,
      completeDistricts: complete,
      expectedDistricts: districts.length,
      units: sum(({ reporting }) => reporting.units),
      expectedUnits: unitsAreKnown ? sum(({ reporting }) => reporting.expectedUnits ?? 0) : null,
    },
    votes: {
      valid: sum(({ votes }) => votes.valid),
      blank: sum(({ votes }) => votes.blank),
      invalid: sum(({ votes }) => votes.invalid),
    },
  };
}
