import type { ComponentChildren, VNode } from 'preact';
import './notice.css';

export type Tone = 'plain' | 'good' | 'caution' | 'bad';

interface Props {
  tone?: Tone;
  title: string;
  children?: ComponentChildren;
}

export function Notice({ tone = 'plain', title, children }: Props): VNode {
  return (
    <div class={`notice ${tone}`} role={tone === 'bad' ? 'alert' : 'status'}>
      <strong>{title}</strong> {children}
    </div>
  );
}

export function Badge({ tone = 'plain', children }: { tone?: Tone; children: ComponentChildren }): VNode {
  return <span class={`badge ${tone}`}>{children}</span>;
}

export function LostContact({ children }: { children?: ComponentChildren }): VNode {
  return (
    <div class="pinned-notice">
      <Notice tone="bad" title="Contact lost.">
        {children} This page keeps trying.
      </Notice>
    </div>
  );
}

/** It stays in view, so that no screenshot of a rehearsal can pass for a result. */
export function Rehearsal(): VNode {
  return (
    <aside class="rehearsal" aria-label="Rehearsal">
      <span>
        <strong>Rehearsal.</strong> These are not real results.
      </span>
    </aside>
  );
}
