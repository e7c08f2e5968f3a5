import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { Election } from '../../lib/api/types.ts';
import { partyColors } from './colors.ts';

/** What an election's ids look like to a reader. */
export interface Names {
  party: (id: string) => string;
  district: (id: string) => string;
  color: (party: string) => string | undefined;
}

function lookup(named: readonly { id: string; name: string }[]): (id: string) => string {
  const names = new Map(named.map(({ id, name }) => [id, name]));
  return (id) => names.get(id) ?? id;
}

/** A colour word in hexadecimal, so that other colours can keep clear of it; nothing for a word that is no colour. */
function hexadecimal(color: string | undefined): string | undefined {
  if (color === undefined || color.startsWith('#')) return color;
  const pen = document.createElement('canvas').getContext('2d');
  if (!pen || !CSS.supports('color', color)) return undefined;
  pen.fillStyle = color;
  return pen.fillStyle.startsWith('#') ? pen.fillStyle : undefined;
}

export function namesOf({ parties = [], districts = [] }: Partial<Election> = {}): Names {
  const colors = partyColors(parties.map(({ id, color }) => ({ id, color: hexadecimal(color) })));
  return { party: lookup(parties), district: lookup(districts), color: (party) => colors.get(party) };
}

export const NamesContext = createContext(namesOf());

export const useNames = (): Names => useContext(NamesContext);
