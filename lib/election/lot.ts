import type { ElectionTie, Lot } from './seat-table.ts';

/** Why a lot does not fit a tie; undefined if it settles it. */
export function lotProblem(tie: ElectionTie, lot: Lot): string | undefined {
  const { winners, outcome } = lot;
  if (lot.tie !== tie.id) return `The lot is for the tie "${lot.tie}", not for "${tie.id}".`;
  if (tie.outcomes) {
    const fits = winners === undefined && outcome !== undefined && tie.outcomes[outcome] !== undefined;
    return fits
      ? undefined
      : `This tie is settled by an outcome from 0 to ${tie.outcomes.length - 1}, with no winners.`;
  }
  const contenders = tie.among.join(', ');
  if (outcome !== undefined || winners === undefined) {
    return `This tie has no list of outcomes. Name ${tie.seats} of these as winners: ${contenders}.`;
  }
  const stranger = winners.find((winner) => !tie.among.includes(winner));
  if (stranger !== undefined) return `"${stranger}" is not in this tie, which is among: ${contenders}.`;
  if (new Set(winners).size < winners.length) return 'A contender is named twice, and can win only one of the seats.';
  if (winners.length !== tie.seats) return `The lot must name ${tie.seats} of the contenders, not ${winners.length}.`;
  return undefined;
}
