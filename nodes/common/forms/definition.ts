import './form.css';
import { type Dialog, openDialog } from './dialog';
import { textsOf } from './dom';
import { type Field, fieldsOf, type Form, problemOf } from './field';

/** The part of a node's definition that follows from its form and its texts. */
export function definitionOf(type: string, form: Form): object {
  const text = textsOf(type);
  const fields = fieldsOf(form);
  const main = form.main.flat();
  let open: { readonly node: EditorNode; readonly dialog: Dialog } | undefined;

  function propertyOf(field: Field): object {
    if (field.configType) return { value: '', type: field.configType, required: false };
    return {
      value: field.initial ?? (main.includes(field) ? field.option.fallback : undefined) ?? '',
      label: text(`form.${field.name}.label`),
      validate(this: EditorNode, value: unknown, { label }: { label: string }): boolean | string {
        if (open?.node === this) return problemOf(field, fields, open.dialog.values(), text) === '';
        const problem = problemOf(field, fields, { ...this, [field.name]: value }, text);
        return problem === '' || `${label}: ${problem}`;
      },
    };
  }

  return {
    defaults: Object.fromEntries(
      fields.flatMap((field) => (field.credential ? [] : [[field.name, propertyOf(field)]])),
    ),
    paletteLabel: () => text('node.label'),
    label(this: EditorNode): string {
      return this.name || text('node.label');
    },
    labelStyle(this: EditorNode): string {
      return this.name ? 'node_label_italic' : '';
    },
    inputLabels: () => text('node.input'),
    outputLabels: (index: number) => text(`node.output${index + 1}`),
    oneditprepare(this: EditorNode): void {
      open = { node: this, dialog: openDialog(form, this, type === 'dtw-engine', text) };
    },
    oneditsave(): void {
      open?.dialog.withholdUntouched();
      open = undefined;
    },
    oneditcancel(): void {
      open = undefined;
    },
  };
}
