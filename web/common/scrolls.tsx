import type { ComponentChildren, VNode } from 'preact';

/** Holds a table that may be wider than the screen. It takes focus, so that arrow keys can scroll it. */
export function Scrolls({ label, children }: { label: string; children: ComponentChildren }): VNode {
  return (
    <div class="scrolls" role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
