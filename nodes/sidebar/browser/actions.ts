import { element } from '../../common/forms/dom';
import type { Report } from '../server/report';
import { get, notifyFailure, post, type Target } from './parts/requests';
import { text } from './parts/texts';
import { button, Region, writeButton } from './parts/widgets';

async function download({ node, topic }: Target): Promise<void> {
  const templates = await get(node, 'templates', { topic });
  const href = URL.createObjectURL(new Blob([JSON.stringify(templates, null, 2)], { type: 'application/json' }));
  element('a', { href, download: `${topic.replace(/[^\p{L}\p{N}]+/gu, '-') || 'dtw'}.templates.json` }).click();
  URL.revokeObjectURL(href);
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
      { text: text('cancel.label'), click: answer() },
      { text: text('reset.label'), class: 'primary', click: answer(reset) },
    ],
  });
}

/** The buttons that act on the node or the topic on show. */
export class Actions {
  private readonly region = new Region('dtw-actions dtw-footer');
  readonly root = this.region.root;

  constructor(
    private readonly onDone: () => void,
    private readonly chooseFiles: (accept: string) => void,
  ) {}

  show(node: string, { topic = '', actions, takes, watch }: Report): void {
    const ask = (action: string) => (): void => void post(node, action, { topic }).then(this.onDone, notifyFailure);
    const canFlush = actions.includes('flush') && (!takes.logs || (watch?.page === 'live' && !!watch.running));
    this.region.show([node, topic, actions, takes, canFlush], () => [
      takes.logs && writeButton('past', 'history', () => this.chooseFiles(''), { id: 'dtw-past' }),
      takes.templates && writeButton('import', 'upload', () => this.chooseFiles('.json'), { id: 'dtw-import' }),
      actions.includes('templates') &&
        button('templates', 'download', () => void download({ node, topic }).catch(notifyFailure), {
          id: 'dtw-templates',
        }),
      canFlush && writeButton(takes.logs ? 'end' : 'flush', 'step-forward', ask('flush'), { id: 'dtw-flush' }),
      actions.includes('reset') &&
        writeButton('reset', 'eraser', () => confirmReset(topic, ask('reset')), { id: 'dtw-reset' }),
    ]);
  }
}
