import type { MatchSettings } from '../../../options/algorithm-settings';
import { matchSequence } from '../../../template/judging/match';
import { ENOUGH_SEQUENCES } from '../../../template/template';
import { type Cycle, UNJUDGED, type Verdict } from './cycle';
import { kindOfShape, kindOfTemplate } from './kinds';
import type { Programmes } from './programmes';
import { sequenceOf } from './stored-shape';

export function verdictOn(cycle: Cycle, programmes: Programmes, settings: MatchSettings): Verdict {
  const templates = programmes.templates.filter((template) => kindOfTemplate(template) === kindOfShape(cycle.shape));
  if (templates.length === 0) return UNJUDGED;
  const { index, score, anomalous, resembles, reasons } = matchSequence(sequenceOf(cycle), templates, settings);
  const programme = templates[index].id;
  if (programmes.learnedFrom < ENOUGH_SEQUENCES) return anomalous ? UNJUDGED : { ...UNJUDGED, programme };
  if (!anomalous) return { programme, verdict: 'usual', score, reasons };
  return resembles
    ? { programme, verdict: 'unusual', score, reasons }
    : { programme: null, verdict: 'new', score, reasons };
}
