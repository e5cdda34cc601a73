import type { MatchSettings } from '../../../options/algorithm-settings';
import { matchSequence } from '../../../template/judging/match';
import { ENOUGH_SEQUENCES, type Template } from '../../../template/template';
import { dimensionOf } from '../../../template/template-points';
import { type Cycle, UNJUDGED, type Verdict } from './cycle';
import type { Programmes } from './programmes';
import { kindOfShape, sequenceOf } from './stored-shape';

/** As `kindOfShape` names it. */
export function kindOfTemplate(template: Template): string {
  const { metric } = template.options;
  return metric === 'haversine' ? 'route' : `${metric === 'discrete' ? 'states' : 'numbers'} ${dimensionOf(template)}`;
}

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
