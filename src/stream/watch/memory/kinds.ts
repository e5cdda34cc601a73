// Only cycles of one kind can be compared.
import { namesRoute } from '../../../input/cells/field-names';
import type { Template } from '../../../template/template';
import { dimensionOf } from '../../../template/template-points';
import type { OpenSegment } from '../../segment/segment';
import type { StoredShape } from './stored-shape';

export type Kind = 'route' | `${'states' | 'numbers'} ${number}`;

const kindOfChannels = (holdsStates: boolean, dimension: number): Kind =>
  `${holdsStates ? 'states' : 'numbers'} ${dimension}`;

export function kindOfShape(shape: StoredShape): Kind {
  return 'trip' in shape ? 'route' : kindOfChannels(shape.states !== undefined, shape.scales.length / 2);
}

export function kindOfTemplate(template: Template): Kind {
  const { metric } = template.options;
  return metric === 'haversine' ? 'route' : kindOfChannels(metric === 'discrete', dimensionOf(template));
}

export function kindOfSegment({ fields = [], readings, dimension }: OpenSegment): Kind {
  const holdsStates = readings.slice(0, 1).cells.some((cell) => typeof cell === 'string');
  return namesRoute(fields) ? 'route' : kindOfChannels(holdsStates, dimension);
}
