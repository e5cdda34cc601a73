import type { Fields } from '../cells/kinds';
import { tellsPresence } from '../cells/words';

const OWNTRACKS_OTHERS = /^(lwt|transition|waypoints?|card|cmd|configuration|beacon|steps|status|request|dump)$/;
const GPSD_OTHERS = /^(VERSION|DEVICES?|WATCH|SKY|GST|ATT|IMU|PPS|TOFF|OSC|POLL|RAW|SUBFRAME|ERROR|AIS)$/;
const GPSD_FIRST_FIX_MODE = 2;

/** Whether a message is one of those that trackers and bridges send between their readings. */
export function isNotice(row: Fields): boolean {
  if (typeof row._type === 'string') return OWNTRACKS_OTHERS.test(row._type);
  if (row.class === 'TPV') return typeof row.mode === 'number' && row.mode < GPSD_FIRST_FIX_MODE;
  if (typeof row.class === 'string') return GPSD_OTHERS.test(row.class);
  return tellsPresence(row.state ?? row.status) && Object.keys(row).length === 1;
}
