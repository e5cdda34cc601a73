import { element } from '../../../common/forms/dom';
import { text } from '../parts/texts';

/** Makes an element take dropped files. Gives a function that asks for them, for those who cannot drag. */
export function takeFiles(zone: HTMLElement, onFiles: (files: File[]) => void): (accept: string) => void {
  const hint = element('div', { className: 'dtw-drop-hint', hidden: true }, text('files.drop'));
  const chooser = element('input', { type: 'file', id: 'dtw-files', multiple: true, hidden: true });
  zone.append(hint, chooser);
  for (const name of ['dragenter', 'dragover', 'dragleave', 'drop'] as const) {
    zone.addEventListener(name, (event) => {
      if (!event.dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // Node-RED would take the file for a flow to import.
      event.stopPropagation();
      hint.hidden = name === 'drop' || (name === 'dragleave' && !zone.contains(event.relatedTarget as Node | null));
      if (name === 'drop' && event.dataTransfer.files.length > 0) onFiles([...event.dataTransfer.files]);
    });
  }
  chooser.onchange = () => {
    if (chooser.files?.length) onFiles([...chooser.files]);
    // Or the same file could not be chosen twice.
    chooser.value = '';
  };
  return (accept) => Object.assign(chooser, { accept }).click();
}

/** The templates in an exported file. Undefined for any other file, as a log may be JSON too. */
export async function templatesIn(file: File): Promise<{ name?: unknown }[] | undefined> {
  if (!/^\s*\[?\s*\{/.test(await file.slice(0, 100).text())) return undefined;
  try {
    const list = [JSON.parse(await file.text())].flat();
    return list.every((each) => 'version' in each && 'points' in each) ? list : undefined;
  } catch {
    return undefined;
  }
}
