import type * as z from 'zod';
import type { definitionSchema } from './definition.ts';

type Written = z.input<typeof definitionSchema>;

export interface Preset {
  title: string;
  rules: Written['rules'];
  /** The size of a house that is elected in one district. */
  seats?: number;
}

const national = (percent: number): { scope: 'national'; percent: number } => ({ scope: 'national', percent });

/** Rules to start a definition from. They hold nothing that names a party, such as exemptions and alliances. */
export const PRESETS = {
  plain: { title: "D'Hondt in each district", rules: { method: 'dhondt' } },
  at: {
    title: 'Austria, National Council (federal tier)',
    seats: 183,
    rules: { method: 'dhondt', thresholds: [national(4)] },
  },
  ch: {
    title: 'Switzerland, Cantonal Council of Zug',
    rules: {
      system: 'biproportional',
      method: 'sainte-lague',
      votesPerVoter: 'district-seats',
      thresholds: [{ scope: 'any-district', percent: 5 }, national(3)],
    },
  },
  cz: {
    title: 'Czechia, Chamber of Deputies (2002 to 2017)',
    rules: {
      method: 'dhondt',
      seats: 200,
      districtSeats: { from: 'votes', method: 'hamilton' },
      thresholds: [national(5)],
    },
  },
  de: {
    title: 'Germany, Bundestag (from 2025)',
    rules: {
      system: 'two-tier',
      method: 'sainte-lague',
      seats: 630,
      thresholds: [national(5), { constituencySeats: 3 }],
    },
  },
  es: {
    title: 'Spain, Congress of Deputies',
    rules: { method: 'dhondt', thresholds: [{ scope: 'district', percent: 3, of: 'valid-and-blank' }] },
  },
  il: {
    title: 'Israel, Knesset',
    seats: 120,
    rules: { method: 'dhondt', thresholds: [national(3.25)], alliances: [] },
  },
  nl: {
    title: 'Netherlands, House of Representatives',
    seats: 150,
    rules: { method: 'dhondt', thresholds: [{ scope: 'national', fraction: '1/150' }] },
  },
  no: {
    title: 'Norway, Storting',
    rules: {
      system: 'levelling',
      method: 'sainte-lague',
      firstDivisor: 1.4,
      levelling: { seats: 19, percent: 4, placement: 'one-per-district', surplus: 'keep' },
    },
  },
  nz: {
    title: 'New Zealand, House of Representatives',
    seats: 120,
    rules: { method: 'sainte-lague', thresholds: [national(5), { constituencySeats: 1 }], overhang: 'keep' },
  },
  pl: { title: 'Poland, Sejm', rules: { method: 'dhondt', thresholds: [national(5)] } },
  pt: { title: 'Portugal, Assembly of the Republic', rules: { method: 'dhondt' } },
  se: {
    title: 'Sweden, Riksdag',
    rules: {
      system: 'levelling',
      method: 'sainte-lague',
      firstDivisor: 1.2,
      thresholds: [national(4), { scope: 'district', percent: 12 }],
      levelling: { seats: 39, percent: 4, placement: 'highest-quotient', surplus: 'return' },
    },
  },
  sk: {
    title: 'Slovakia, National Council',
    seats: 150,
    rules: { method: 'largest-remainder', quota: 'hagenbach-bischoff-rounded', thresholds: [national(5)] },
  },
  us: { title: 'United States, House seats among the states', seats: 435, rules: { method: 'huntington-hill' } },
} satisfies Record<string, Preset>;

/** A valid definition under a preset's rules, with parties and districts for the user to replace. */
export function startingDefinition({ title, rules, seats }: Preset, id = 'my-election'): Written {
  const howMany = rules.levelling?.placement === 'one-per-district' ? rules.levelling.seats : 2;
  const numbered = Array.from({ length: howMany }, (_, index) => ({
    id: `district-${index + 1}`,
    name: `District ${index + 1}`,
    ...(rules.seats === undefined && { seats: 8 }),
  }));
  return {
    id,
    name: title,
    rules,
    parties: [
      { id: 'red', name: 'Red', color: '#d22730' },
      { id: 'green', name: 'Green', color: '#2e8540' },
      { id: 'blue', name: 'Blue', color: '#1d5fbf' },
    ],
    districts: seats === undefined ? numbered : [{ id: 'country', name: 'The whole country', seats }],
  };
}
