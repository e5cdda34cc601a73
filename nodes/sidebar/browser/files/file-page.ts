import { element } from '../../../common/forms/dom';
import type { Report } from '../../server/report';
import type { Preview, UploadReport } from '../../server/watch/preview';
import { Picker } from '../parts/picker';
import { notify, notifyFailure, post } from '../parts/requests';
import { counted, dotted, formatMoment, text } from '../parts/texts';
import { button, heading, paragraph, progressBar, Region } from '../parts/widgets';
import { SidebarPlot } from '../plot/sidebar-plot';
import { measuresOf } from '../watch/cycle-words';
import { templatesIn } from './drop-zone';
import { Upload } from './upload';

/** The share of the progress bar at which each stage starts. */
const STAGES = { receiving: [0, 0.2], reading: [0.2, 0.6], cutting: [0.6, 1], learning: [1, 1] };

type Step =
  | { readonly at: keyof typeof STAGES; readonly progress: number }
  | { readonly at: 'failed'; readonly cause: string }
  | { readonly at: 'preview'; readonly preview: Preview }
  | { readonly at: 'templates'; readonly templates: { name?: unknown }[] };

function stepOf({ stage, progress, error, preview }: UploadReport): Step {
  if (preview) return { at: 'preview', preview };
  return stage === 'failed' || stage === 'ready' ? { at: 'failed', cause: String(error) } : { at: stage, progress };
}

function summaryOf({ cycleCount, readings, field, rows, topics, warnings }: Preview): (HTMLElement | false)[] {
  return [
    heading(cycleCount > 0 ? counted('files.found', cycleCount) : text('files.none'), cycleCount > 0 ? 'good' : 'bad'),
    paragraph('dtw-fact', dotted(counted('files.readings', readings), field)),
    topics.length > 0 && paragraph('dtw-fact', `${text('files.topics')} ${topics.join(', ')}`),
    rows.length === 0 && paragraph('', text('files.noneAdvice')),
    ...warnings.map((warning) => paragraph('dtw-finding', warning)),
  ];
}

/** What the tab shows from the moment that files are dropped on it until they are learned from, or let go. */
export class FilePage {
  private readonly summary = new Region();
  private readonly plot = new SidebarPlot({ low: true });
  private readonly fields = new Picker('dtw-column', text('files.column'), (field) =>
    this.attempt(() => this.upload.read(field)),
  );
  private readonly topic = element('input', { type: 'text', id: 'dtw-file-topic', placeholder: text('noTopic') });
  private readonly question = element(
    'div',
    {},
    element(
      'div',
      { className: 'dtw-picker' },
      element('label', { htmlFor: this.topic.id }, text('topic')),
      this.topic,
    ),
    paragraph('dtw-fact', text('files.topicHint')),
  );
  private readonly buttons = new Region('dtw-actions');
  private readonly cycles = new Region();
  private readonly names = paragraph('dtw-file-names');
  readonly root = element(
    'div',
    {},
    this.names,
    this.summary.root,
    this.plot.root,
    this.fields.root,
    this.question,
    this.buttons.root,
    this.cycles.root,
  );
  private readonly upload: Upload;
  private step: Step = { at: 'receiving', progress: 0 };
  private columns: readonly string[] = [];

  /** `onClose` gets the topic that has learned something, and what from. */
  constructor(
    private readonly node: string,
    { topic = '', takes }: Report,
    files: File[],
    private readonly onClose: (learned?: { topic: string; from: 'log' | 'templates' }) => void,
  ) {
    this.topic.value = topic;
    this.topic.onkeydown = ({ key }) => key === 'Enter' && this.confirm();
    this.names.append(files.length === 1 ? files[0].name : counted('files.count', files.length));
    this.upload = new Upload(node, (report) => {
      this.columns = report.fields;
      this.show(stepOf(report));
    });
    this.attempt(async () => {
      const lists = await Promise.all(files.map(templatesIn));
      if (lists.every((list) => list !== undefined)) this.show({ at: 'templates', templates: lists.flat() });
      else if (takes.logs) await this.upload.send(files);
      else throw new Error(text('files.notTemplates'));
    });
  }

  /** Without a step, it follows the tab's width and theme. */
  show(step = this.step): void {
    const isNext = step.at !== this.step.at;
    this.step = step;
    const preview = step.at === 'preview' ? step.preview : undefined;
    const action = step.at === 'templates' ? 'import' : preview?.cycleCount ? 'learn' : undefined;
    this.summary.show(step, () => this.wordsFor(step));
    this.plot.show(
      preview?.plot && { plot: preview.plot, title: counted('files.found', preview.cycleCount), kind: 'preview' },
    );
    const canChoose = (preview || step.at === 'failed') && this.columns.length > 1 && preview?.plot?.axis !== 'route';
    this.fields.show(canChoose ? this.columns.map((name) => [name, name]) : [], preview?.field);
    this.question.hidden = !action || !!preview?.topics.length;
    this.buttons.show([action, step.at === 'learning'], () => [
      action &&
        button(`files.${action}`, 'check', () => this.confirm(), {
          id: 'dtw-confirm',
          className: 'red-ui-button dtw-primary',
        }),
      step.at !== 'learning' && button('cancel', '', () => this.close()),
    ]);
    const lineOf = (row: Preview['rows'][number]): HTMLElement =>
      element(
        'li',
        {},
        element('span', {}, formatMoment(row.start)),
        element('span', { className: 'dtw-fact' }, measuresOf(row)),
      );
    this.cycles.show(preview?.rows, () => [
      preview && element('ul', { className: 'dtw-found' }, ...preview.rows.map(lineOf)),
    ]);
    if (isNext && action) this.topic.focus();
  }

  close(learned?: Parameters<FilePage['onClose']>[0]): void {
    this.upload.cancel();
    this.plot.show(undefined);
    this.onClose(learned);
  }

  private wordsFor(step: Step): (HTMLElement | false)[] {
    if (step.at === 'preview') return summaryOf(step.preview);
    if (step.at === 'failed') return [heading(text('files.failed'), 'bad'), paragraph('', step.cause)];
    if (step.at === 'templates') {
      const names = step.templates.flatMap(({ name }) => (typeof name === 'string' ? name : []));
      return [
        heading(counted('files.templates', step.templates.length)),
        paragraph('', names.join(', ')),
        paragraph('dtw-fact', text('files.replaces')),
      ];
    }
    const [[from, to], words] = [STAGES[step.at], text(`files.${step.at}`)];
    return [heading(words), progressBar(from + (to - from) * step.progress, words)];
  }

  /** What is refused can be tried again, with another topic. */
  private confirm(): void {
    const { step } = this;
    this.show({ at: 'learning', progress: 1 });
    this.handOver(step, this.topic.value).catch((error: Error) => {
      notifyFailure(error);
      this.show(step);
    });
  }

  private async handOver(step: Step, topic: string): Promise<void> {
    if (step.at === 'templates') {
      await post(this.node, 'templates', { topic, templates: step.templates });
      return this.close({ topic, from: 'templates' });
    }
    const total = await this.upload.learn(topic);
    notify(total > 0 ? 'success' : 'warning', total > 0 ? counted('files.learned', total) : text('files.nothingNew'));
    this.close({ topic, from: 'log' });
  }

  private attempt(work: () => Promise<void>): void {
    work().catch(({ message }: Error) => this.show({ at: 'failed', cause: message }));
  }
}
