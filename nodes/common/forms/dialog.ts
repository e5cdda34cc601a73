import type { Findings } from '../views/findings';
import { element, icon, SIDEBAR_TAB, type Translate } from './dom';
import { fieldsOf, type Form, problemOf, settingsOf, type Values } from './field';
import { addRow, type RowContext } from './form-row';

export interface Dialog {
  values(): Values;
  /** Node-RED would store what an untouched field shows, and so change a node that lacks the property. */
  withholdUntouched(): void;
}

function sidebarButton(text: Translate): HTMLElement {
  const onclick = (): void => RED.sidebar.show(SIDEBAR_TAB);
  return element(
    'button',
    { type: 'button', className: 'red-ui-button', onclick },
    icon('line-chart'),
    ' ',
    text('form.show'),
  );
}

/** The form does without them if the node is not running, or the user may not read it. */
async function findingsOn({ id }: Values): Promise<Findings | undefined> {
  const route = `dtw/nodes/${encodeURIComponent(String(id))}/findings`;
  if (!RED.user.hasPermission('dtw.read')) return undefined;
  return (await Promise.resolve<Findings | null>($.getJSON(route)).catch(() => null)) ?? undefined;
}

/** Builds the form in the edit dialog that Node-RED has just opened. */
export function openDialog(form: Form, node: Values, isConfig: boolean, text: Translate): Dialog {
  const idOf = (name: string): string => `${isConfig ? 'node-config-input' : 'node-input'}-${name}`;
  const findings = isConfig ? Promise.resolve(undefined) : findingsOn(node);
  let found: Findings | undefined;
  const context: RowContext = { node, idOf, text, findings };
  const fields = fieldsOf(form);
  const values = (): Values => Object.fromEntries(fields.map(({ name }) => [name, $(`#${idOf(name)}`).val()]));

  const root = $(isConfig ? '#node-config-dialog-edit-form' : '#dialog-form').find('.dtw-form')[0];
  root.append(element('p', { className: 'dtw-intro' }, text('node.intro')));
  const mainRows = form.main.map((row) => addRow(root, row, context));
  const advanced = root.appendChild(element('details', {}, element('summary', {}, text('form.advanced'))));
  const sections = Object.entries(form.advanced).map(([heading, rows]) => {
    const section = advanced.appendChild(element('section', {}, element('h4', {}, text(`form.sections.${heading}`))));
    return { section, rows: rows.map((row) => addRow(section, row, context)) };
  });
  if (!isConfig) root.append(element('p', { className: 'dtw-show' }, sidebarButton(text)));

  function refresh(): void {
    const current = values();
    const settings = settingsOf(fields, current);
    const update = (rows: typeof mainRows): { shown: boolean; wrong: boolean }[] =>
      rows.map((row) => row(settings, (field) => problemOf(field, fields, current, text), found));
    update(mainRows);
    for (const { section, rows } of sections) {
      const states = update(rows);
      section.hidden = !states.some(({ shown }) => shown);
      advanced.open ||= states.some(({ wrong }) => wrong);
    }
  }
  $(root).on('input change keyup', refresh);
  refresh();
  void findings.then((given) => {
    found = given;
    // Another form may have opened since, and its inputs have the same ids.
    if (root.isConnected) refresh();
  });

  const initial = values();
  return {
    values,
    withholdUntouched() {
      for (const [name, value] of Object.entries(values())) {
        if (value === initial[name]) $(`#${idOf(name)}`).removeAttr('id');
      }
    },
  };
}
