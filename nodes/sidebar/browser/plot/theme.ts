import type { Role } from '../../server/plotting/drawing';

// Each stands out on both a white and a dark background, and the first four differ for the colour-blind too.
const CLUSTER_COLOURS = ['#2f8fdd', '#ee8a1d', '#1fa88a', '#c863b8', '#8c7ae6', '#b5a11a', '#3fb6d3', '#8d6e5a'];
const GREY = '#8d949c';
const RED_ALERT = '#e5484d';

export interface Look {
  readonly colour: string;
  /** 0 for an area. */
  readonly width: number;
  readonly dash?: number[];
  /** The radius of a dot at each point. */
  readonly dot?: number;
}

export interface Theme {
  readonly text: string;
  readonly strongText: string;
  readonly background: string;
  readonly grid: string;
  readonly font: string;
}

/** A canvas cannot use CSS variables, so the theme's colours are read off the page. */
export function themeAt(node: HTMLElement): Theme {
  const style = getComputedStyle(node);
  return {
    text: style.getPropertyValue('--red-ui-secondary-text-color'),
    strongText: style.getPropertyValue('--red-ui-primary-text-color'),
    background: style.getPropertyValue('--red-ui-secondary-background'),
    grid: `${GREY}2e`,
    font: `11px ${style.fontFamily}`,
  };
}

/** From back to front. */
// prettier-ignore
export const LAYERS: readonly Role[] = [
  'waiting', 'corridor', 'spread', 'member', 'reference', 'template', 'input', 'offending', 'threshold', 'limit', 'trend', 'odd',
];

export const colourOf = (cluster: number | undefined): string =>
  cluster === undefined ? GREY : CLUSTER_COLOURS[(cluster - 1) % CLUSTER_COLOURS.length];

export function lookOf(role: Role | 'stretch', cluster: number | undefined, theme: Theme): Look {
  const own = colourOf(cluster ?? 1);
  const looks: Record<typeof role, Look> = {
    waiting: { colour: `${GREY}8c`, width: 1 },
    member: { colour: `${own}47`, width: 1 },
    spread: { colour: `${own}45`, width: 0 },
    corridor: { colour: `${own}38`, width: 8 },
    stretch: { colour: `${own}2e`, width: 0 },
    reference: { colour: own, width: 2 },
    template: { colour: own, width: 2.25 },
    input: { colour: theme.strongText, width: 1.25 },
    offending: { colour: RED_ALERT, width: 3.5 },
    threshold: { colour: CLUSTER_COLOURS[1], width: 1.5, dash: [6, 4] },
    limit: { colour: RED_ALERT, width: 1, dash: [6, 4] },
    trend: { colour: colourOf(cluster), width: cluster === undefined ? 0 : 1, dot: 2.5 },
    odd: { colour: RED_ALERT, width: 0, dot: 3.5 },
  };
  return looks[role];
}

export function lookOfSpan(role: 'offending' | 'stretch', theme: Theme): Look {
  return role === 'offending' ? { colour: `${RED_ALERT}38`, width: 0 } : lookOf(role, undefined, theme);
}
