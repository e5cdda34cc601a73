import { element, icon } from '../../common/forms/dom';
import type { Action } from '../server/drawing';
import { text } from './texts';

export interface Target {
  readonly node: string;
  readonly topic: string;
}

export const routeOf = (node: string): string => `dtw/nodes/${encodeURIComponent(node)}`;

const ICONS: Record<Action, string> = { flush: 'step-forward', reset: 'eraser', templates: 'download' };

function notifyFailure({ status, statusText, responseJSON }: JQuery.jqXHR): void {
  const cause = String(responseJSON?.message ?? `${status} ${statusText}`);
  RED.notify($(element('p', {}, text('error.failed'), ' ', cause)), { type: 'error' });
}

function download({ node, topic }: Target): void {
  $.getJSON(`${routeOf(node)}/templates`, { topic })
    .fail(notifyFailure)
    .done((templates: unknown) => {
      const href = URL.createObjectURL(new Blob([JSON.stringify(templates, null, 2)], { type: 'application/json' }));
      element('a', { href, download: `${topic.replace(/[^\p{L}\p{N}]+/gu, '-') || 'dtw'}.templates.json` }).click();
      URL.revokeObjectURL(href);
    });
}

function confirmReset(topic: string, reset: () => void): void {
  const question = element(
    'div',
    {},
    element('p', {}, text('reset.question')),
    element('p', {}, element('code', {}, topic || text('noTopic'))),
  );
  const answer = (then?: () => void) => (): void => {
    notice.close();
    then?.();
  };
  const notice = RED.notify($(question), {
    type: 'warning',
    modal: true,
    fixed: true,
    buttons: [
      { text: text('reset.cancel'), click: answer() },
      { text: text('reset.label'), class: 'primary', click: answer(reset) },
    ],
  });
}

/** The buttons that act on the topic on show. */
export class Actions {
  readonly root = element('div', { className: 'dtw-actions' });
  private readonly buttons = new Map<Action, HTMLButtonElement>();
  private target?: Target;

  constructor(private readonly onDone: () => void) {
    for (const action of Object.keys(ICONS) as Action[]) {
      const button = element(
        'button',
        { type: 'button', id: `dtw-${action}`, className: 'red-ui-button', title: text(`${action}.tip`) },
        icon(ICONS[action]),
        ` ${text(`${action}.label`)}`,
      );
      button.onclick = () => this.target && this.perform(action, this.target);
      this.buttons.set(action, this.root.appendChild(button));
    }
  }

  show(offered: readonly Action[], target?: Target): void {
    this.target = target;
    for (const [action, button] of this.buttons) {
      button.hidden = !offered.includes(action);
      button.disabled = action !== 'templates' && !RED.user.hasPermission('dtw.write');
    }
  }

  private perform(action: Action, target: Target): void {
    const post = (): void => {
      const data = JSON.stringify({ topic: target.topic });
      $.post({ url: `${routeOf(target.node)}/${action}`, contentType: 'application/json', data })
        .fail(notifyFailure)
        .done(this.onDone);
    };
    if (action === 'templates') download(target);
    else if (action === 'reset') confirmReset(target.topic, post);
    else post();
  }
}
