import type { VNode } from 'preact';
import { time } from '../common/format.ts';
import { Link } from '../common/link.tsx';
import { LostContact, Notice } from '../common/notice.tsx';
import type { Snapshot } from './follower.ts';

/** All the reasons why the figures on the page may not be the newest. */
export function Notices({ snapshot, lost }: { snapshot: Snapshot | undefined; lost: boolean }): VNode {
  const results = snapshot?.results;
  return (
    <>
      {lost && <LostContact>{results && `These figures are from ${time(results.updatedAt)}.`}</LostContact>}
      {results?.withheld && (
        <Notice tone="caution" title="Newer figures are withheld.">
          The table of version {results.version} failed its check, so these are the figures of version{' '}
          {results.withheld.showing}.
        </Notice>
      )}
      {snapshot && snapshot.results.version < snapshot.latest && (
        <Notice title="You are looking back.">
          This is the count as it stood at {time(snapshot.results.updatedAt)}.{' '}
          <Link to={{ version: undefined }}>See the latest</Link>
        </Notice>
      )}
    </>
  );
}
