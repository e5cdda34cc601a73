import { exists, filesUnder, read, write } from './files';
import { catalogOf, helpOf, languagesOf } from './locales';
import { pageOf } from './page';
import type { Step } from './steps';

type Asset = [file: string, make: () => string];

/** What Node-RED looks for beside a node's compiled file. */
function assetsOf(folder: string): Asset[] {
  const [source, target] = [`nodes/${folder}`, `dist/nodes/${folder}`];
  const assets = filesUnder(`${source}/icons`).map((icon): Asset => [`dist/${icon}`, () => read(icon)]);
  if (exists(`${source}/editor.ts`)) assets.push([`${target}/dtw-${folder}.html`, () => pageOf(folder)]);
  for (const language of languagesOf(folder)) {
    const stem = `${target}/locales/${language}/dtw-${folder}`;
    assets.push([`${stem}.json`, () => catalogOf(folder, language)]);
    if (exists(`${source}/locales/${language}/help.html`))
      assets.push([`${stem}.html`, () => helpOf(folder, language)]);
  }
  return assets;
}

export function editorStep(): Step {
  const sources = filesUnder('nodes');
  const folders = new Set(sources.flatMap((file) => /^nodes\/(?!common\/)([^/]+)\//.exec(file)?.[1] ?? []));
  const assets: Asset[] = [
    ...[...folders].flatMap(assetsOf),
    ['dist/nodes/sidebar/uplot.LICENSE', () => read('node_modules/uplot/LICENSE')],
  ];
  return {
    name: 'editor',
    inputs: [...sources, ...filesUnder('src')],
    outputs: assets.map(([file]) => file),
    run: () => assets.forEach(([file, make]) => write(file, make())),
  };
}
