import path from 'node:path';
import { filesUnder, read } from './files';

interface Catalog {
  [key: string]: string | Catalog;
}

function merge(into: Catalog, from: Catalog): Catalog {
  for (const [key, value] of Object.entries(from)) {
    const present = into[key];
    into[key] = typeof value === 'object' && typeof present === 'object' ? merge(present, value) : value;
  }
  return into;
}

export function languagesOf(folder: string): string[] {
  const files = ['common', folder].flatMap((each) => filesUnder(`nodes/${each}/locales`));
  return [...new Set(files.map((file) => path.basename(path.dirname(file))))];
}

/** Node-RED loads one catalog a node, so the texts that all nodes share go into each. A node's own texts win. */
export function catalogOf(folder: string, language: string): string {
  const catalogs = ['common', folder]
    .flatMap((each) => filesUnder(`nodes/${each}/locales/${language}`))
    .filter((file) => file.endsWith('.json'))
    .map((file) => JSON.parse(read(file)) as Catalog);
  return JSON.stringify(catalogs.reduce(merge, {}));
}

/** In a help text, `<!-- include NAME -->` stands for the shared passage NAME.html. */
export function helpOf(folder: string, language: string): string {
  const help = read(`nodes/${folder}/locales/${language}/help.html`).replace(/<!-- include (\S+) -->/g, (_, name) =>
    read(`nodes/common/locales/${language}/${name}.html`),
  );
  return `<script type="text/html" data-help-name="dtw-${folder}">\n${help}</script>\n`;
}
