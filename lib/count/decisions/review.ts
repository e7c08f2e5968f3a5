import { outcome, type Logged, type Outcome, type Review, type Upload } from '../entry.ts';
import type { Ledger } from '../ledger.ts';
import { isAccepted } from '../outcomes.ts';
import { isSameDoubt } from '../plausibility.ts';
import { accept, assess } from '../take-upload.ts';
import { APPLIED, refuse, type Refusal } from './refusal.ts';
import { withdrawReports } from './withdraw.ts';

/** Approves, rejects or withdraws an upload. */
export async function review(ledger: Ledger, decision: Review): Promise<Refusal> {
  const [upload] = await ledger.outcomes.uploads([decision.upload]);
  if (!upload) return refuse('no-such-upload', `there is no upload "${decision.upload}"`);
  if (decision.kind === 'withdraw') return withdraw(ledger, decision, upload);

  const { status, problems } = upload.outcome;
  if (status !== 'held') return refuse('not-held', `this file is ${status}, not held`);
  if (sameName(decision.by, upload.entry.by)) {
    return refuse('own-upload', 'nobody reviews a file that they uploaded', 'Ask another reviewer.');
  }
  if (decision.kind === 'approve') return approve(ledger, decision, upload);
  return conclude(ledger, decision, upload.entry, outcome('rejected', problems));
}

async function approve(ledger: Ledger, decision: Review, { entry, outcome: held }: Logged<Upload>): Promise<Refusal> {
  if ((decision.seen ?? Infinity) < held.problems.length) {
    return refuse('new-doubts', 'its receipt has gained doubts since it was read', 'Read it again.');
  }
  const assessment = await assess(ledger, entry);
  if (assessment.problems.length > 0) return assessment.problems;

  // The count has moved on since the file was held. An approval covers only the doubts that the reviewer could see,
  // so its one effect may be to put the new ones on the receipt.
  const unseen = assessment.doubts.filter((doubt) => !held.problems.some((seen) => isSameDoubt(seen, doubt)));
  if (unseen.length > 0) {
    ledger.outcomes.set(entry, { ...held, problems: [...held.problems, ...unseen] });
    return APPLIED;
  }
  const counted = await accept(ledger, entry, assessment);
  // What it was held for stays on its receipt.
  return conclude(ledger, decision, entry, { ...counted, warnings: [...held.problems, ...counted.warnings] });
}

async function withdraw(ledger: Ledger, decision: Review, { entry, outcome }: Logged<Upload>): Promise<Refusal> {
  if (isAccepted(outcome)) {
    const refusal = await withdrawReports(ledger, entry);
    if (refusal.length > 0) return refusal;
  } else if (outcome.status !== 'held') {
    return refuse('not-counted', `this file is ${outcome.status}, so there is nothing to withdraw`);
  }
  return conclude(ledger, decision, entry, { ...outcome, status: 'withdrawn' });
}

function conclude(ledger: Ledger, { kind, by, at, reason }: Review, upload: Upload, outcome: Outcome): Refusal {
  ledger.state.held = ledger.state.held.filter((id) => id !== upload.id);
  ledger.outcomes.set(upload, { ...outcome, review: { kind, at, by, reason } });
  return APPLIED;
}

function sameName(a: string, b: string): boolean {
  const plain = (name: string): string => name.normalize('NFKC').toLowerCase().replace(/\s+/g, '');
  return plain(a) === plain(b);
}
