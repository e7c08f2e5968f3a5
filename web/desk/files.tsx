import type { VNode } from 'preact';
import { useMemo, useState } from 'preact/hooks';
import type { Election, ElectionSummary, Receipt } from '../../lib/api/types.ts';
import { NamesContext, namesOf } from '../chamber/names.ts';
import { electionPath, publicApi } from '../common/api.ts';
import { LostContact } from '../common/notice.tsx';
import { useLoad, usePoll } from '../common/use-poll.ts';
import { Office } from './office.ts';
import { Outbox } from './outbox.tsx';
import { ReceiptCard } from './receipt-card.tsx';
import { Review } from './review.tsx';
import { isOfficer, maySend, type Session } from './session.ts';

/** One election's files: those to send, those that wait for a reviewer, and the receipts of the rest. */
export function Files({ session, election }: { session: Session; election: ElectionSummary }): VNode {
  const office = useMemo(() => new Office(session.api, election), [session, election.id]);
  const definition = useLoad(() => publicApi.get<Election>(electionPath(election.id)), []).value;
  const names = useMemo(() => namesOf(definition), [definition]);

  const [pages, setPages] = useState(1);
  const [changes, setChanges] = useState(0);
  const refresh = (): void => setChanges((count) => count + 1);
  const officer = isOfficer(session);

  const { value, error } = usePoll(
    () => Promise.all([office.receipts(pages), officer ? office.held() : []]),
    [pages, changes],
    { everyMs: 3000 },
  );
  const [receipts, held] = value ?? [];
  const rest = receipts?.items.filter(({ status }) => !(officer && status === 'held'));

  const card = (receipt: Receipt): VNode => (
    <li key={receipt.id}>
      <ReceiptCard receipt={receipt}>
        {officer && <Review office={office} receipt={receipt} officer={session.holder.name} onDecided={refresh} />}
      </ReceiptCard>
    </li>
  );

  return (
    <NamesContext.Provider value={names}>
      {error !== undefined && <LostContact />}
      <div class="columns">
        <div class="desk-column">
          {maySend(session) && <Outbox office={office} choosesAuthority={officer} onChange={refresh} />}
          {officer && (
            <section class="card" aria-labelledby="held">
              <h2 id="held">Held for review</h2>
              {held?.length === 0 && <p class="note">No file is waiting.</p>}
              <ul class="receipts">{held?.map(card)}</ul>
            </section>
          )}
        </div>
        <section class="card" aria-labelledby="receipts">
          <h2 id="receipts">Receipts</h2>
          {rest?.length === 0 && <p class="note">None yet.</p>}
          <ul class="receipts">{rest?.map(card)}</ul>
          {receipts?.next && (
            <button class="quiet" onClick={() => setPages(pages + 1)}>
              Show earlier receipts
            </button>
          )}
        </section>
      </div>
    </NamesContext.Provider>
  );
}
