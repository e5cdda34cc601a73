import type { Finish, News } from './events';

const figures = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 2 });
const distances = new Intl.NumberFormat('en-US', { maximumSignificantDigits: 3 });
const WATT_HOURS = new Map([
  ['W', 1],
  ['kW', 1000],
]);

/** Such as "45 s", "48 min", "1 h 42 min" or "3 days". It never says 0. */
export function spanInWords(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  if (minutes < 60) return `${minutes} min`;
  if (minutes >= 72 * 60) return `${Math.round(minutes / 1440)} days`;
  return `${Math.floor(minutes / 60)} h${minutes % 60 ? ` ${minutes % 60} min` : ''}`;
}

/** A bare number could be anything, so only watts get an energy. */
function amountOf({ energy, metres }: Omit<Finish, 'text'>, unit = ''): string | undefined {
  if (metres !== undefined) return metres < 1000 ? `${Math.round(metres)} m` : `${distances.format(metres / 1000)} km`;
  const factor = WATT_HOURS.get(unit);
  if (energy === null || !factor) return undefined;
  return energy * factor < 100
    ? `${figures.format(energy * factor)} Wh`
    : `${((energy * factor) / 1000).toFixed(2)} kWh`;
}

const asSentence = (reason: string): string => reason.charAt(0).toUpperCase() + reason.slice(1);

export function sentenceFor(news: News, subject: string, unit: string | undefined): string {
  switch (news.event) {
    case 'start':
      return `${subject} started`;
    case 'progress': {
      const { programme, phase, phases, secondsLeft } = news;
      if (programme === null || secondsLeft === null) return `${subject} is running`;
      const where = phase !== null && phases && phases > 1 ? `, phase ${phase + 1} of ${phases}` : '';
      return `${programme}${where}, ${spanInWords(secondsLeft)} left`;
    }
    case 'finish': {
      const { programme, seconds, anomalous, reasons } = news;
      const name = programme === 'new' ? 'something new' : programme;
      const facts = [name, spanInWords(seconds), amountOf(news, unit)].filter(Boolean).join(', ');
      return `${subject} finished: ${facts}${anomalous && programme !== 'new' ? `. ${asSentence(reasons[0])}` : ''}`;
    }
    case 'alarm':
      return `${subject}: ${asSentence(news.reasons[0])}`;
  }
}
