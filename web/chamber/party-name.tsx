import type { VNode } from 'preact';
import { useNames } from './names.ts';
import { tint } from './seat.tsx';
import './party-name.css';

export function PartyName({ id }: { id: string }): VNode {
  const names = useNames();
  return (
    <span class="party-name tinted" style={tint(names.color(id))}>
      <bdi>{names.party(id)}</bdi>
    </span>
  );
}
