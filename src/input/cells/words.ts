import { isMissing } from './kinds';
import { isSwitch } from './numbers';

const PRESENCE = /^(online|offline|(dis)?connected|(connection )?lost|lwt|dead|alive|not ?available|available)$/i;

/** Whether a cell only says that its device has come or gone, as a last will does. */
export function tellsPresence(cell: unknown): boolean {
  return typeof cell === 'string' && PRESENCE.test(cell.trim());
}

/** Finds out whether a source sends numbers or states. One number settles it for good. */
export class StateWords {
  private sawNumber = false;
  private sawWord = false;

  /** The source is known to send states. */
  expect(): void {
    this.sawWord = true;
  }

  /** The state in a cell, or undefined if the cell is to be read as a number. */
  stateIn(cell: unknown): string | undefined {
    if (this.sawNumber || isMissing(cell) || tellsPresence(cell)) return undefined;
    // "off" is 0 from a relay, and a state from a machine that also says "washing".
    if (isSwitch(cell)) return this.sawWord ? String(cell).trim() : undefined;
    if (typeof cell !== 'string' || !/^\s*\p{L}/u.test(cell)) {
      this.sawNumber = typeof cell !== 'object';
      return undefined;
    }
    this.sawWord = true;
    return cell.trim();
  }
}
