import path from 'node:path';
import { exists, filesUnder, read } from './files';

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

/**
 * Node-RED loads one catalog a node, so shared texts go into each: those for all nodes, and the common catalogs that the
 * node's own name under "include". A node's own texts win.
 */
export function catalogOf(folder: string, language: string): string {
  const catalogsIn = (files: string[]): Catalog[] =>
    files.filter((file) => file.endsWith('.json') && exists(file)).map((file) => JSON.parse(read(file)) as Catalog);
  const { include = {}, ...own } = catalogsIn(filesUnder(`nodes/${folder}/locales/${language}`)).reduce(merge, {});
  const shared = ['editor', 'runtime', ...Object.values(include)].map(
    (name) => `nodes/common/locales/${language}/${name}.json`,
  );
  return JSON.stringify([...catalogsIn(shared), own].reduce(merge, {}));
}

/** In a help text, `<!-- include NAME -->` stands for the shared passage NAME.html. */
export function helpOf(folder: string, language: string): string {
  const help = read(`nodes/${folder}/locales/${language}/help.html`).replace(/<!-- include (\S+) -->/g, (_, name) =>
    read(`nodes/common/locales/${language}/${name}.html`),
  );
  return `<script type="text/html" data-help-name="dtw-${folder}">\n${help}</script>\n`;
}
