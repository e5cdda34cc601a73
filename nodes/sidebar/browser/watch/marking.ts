import { writeButton } from '../parts/widgets';
import type { Desk } from './page';

/** "That was fine" and "Faulty". The one that has been said is shown as pressed. */
export function markButtons(desk: Desk, cycle: number, said: string | undefined): HTMLElement[] {
  return (['sound', 'faulty'] as const).map((action) =>
    writeButton(
      action,
      action === 'sound' ? 'thumbs-o-up' : 'thumbs-o-down',
      () => said === action || desk.command({ action, cycle }),
      {
        ariaPressed: String(said === action),
      },
    ),
  );
}
