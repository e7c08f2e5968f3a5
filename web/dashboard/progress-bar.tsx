import type { VNode } from 'preact';
import type { Results } from '../../lib/api/types.ts';
import * as format from '../common/format.ts';
import { progressOf } from './progress.ts';
import './status.css';

export function ProgressBar({ results }: { results: Results }): VNode {
  const { percent, begun, words } = progressOf(results);
  return (
    <div class="progress">
      <p>
        <span>{words}</span> <b>{format.percent(percent)}</b>
      </p>
      <div class="progress-track" role="progressbar" aria-label="Counted" aria-valuenow={percent}>
        <div class="progress-done" style={{ width: `${percent}%` }} />
        <div class="progress-begun" style={{ width: `${begun - percent}%` }} />
      </div>
    </div>
  );
}
