// How a cycle is told, wherever it is shown.
import { element, icon } from '../../../common/forms/dom';
import type { CycleRow } from '../../server/watch/watch-report';
import { dotted, formatAmount, formatMoment, formatSpan, text } from '../parts/texts';
import { colourOf } from '../plot/theme';

/** The shape says what the colour does, for those who cannot tell red from green. */
const SYMBOLS: Partial<Record<CycleRow['verdict'], string>> = {
  usual: 'check',
  sound: 'thumbs-o-up',
  unusual: 'exclamation-triangle',
  faulty: 'thumbs-o-down',
  new: 'star-o',
};

/** A machine that runs for seconds needs them to tell its cycles apart. */
export const startOf = ({ start, seconds }: CycleRow): string => formatMoment(start, seconds < 90);

export function measuresOf({ seconds, amount }: Partial<Pick<CycleRow, 'seconds' | 'amount'>>): string {
  return dotted(seconds !== undefined && formatSpan(seconds), amount && formatAmount(amount));
}

export function dotOf(programme: number | undefined): HTMLElement {
  const dot = element('span', { className: 'dtw-dot' });
  dot.style.background = colourOf(programme);
  return dot;
}

export function badgeOf(verdict: CycleRow['verdict']): HTMLElement {
  const symbol = SYMBOLS[verdict];
  const look = { className: `dtw-badge dtw-verdict-${verdict}`, title: text(`verdicts.${verdict}.tip`) };
  return element('span', look, ...(symbol ? [icon(symbol)] : []), text(`verdicts.${verdict}.label`));
}

/** Two lines, for a grid of two columns: the start and the verdict, then the programme and the measures. */
export function cellsOf(row: CycleRow): HTMLElement[] {
  const { programme, verdict } = row;
  return [
    element('span', { className: 'dtw-start' }, startOf(row)),
    badgeOf(verdict),
    element(
      'span',
      { className: 'dtw-programme', title: programme?.name ?? '' },
      dotOf(programme?.id),
      programme?.name ?? text('history.noProgramme'),
    ),
    element('span', { className: 'dtw-fact' }, measuresOf(row)),
  ];
}
