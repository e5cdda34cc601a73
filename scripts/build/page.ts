import { buildSync } from 'esbuild';
import { exists, read, root } from './files';

/** A node's HTML file: its form, and its editor code and styles with all that they import. */
export function pageOf(folder: string): string {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [`nodes/${folder}/editor.ts`],
    bundle: true,
    minify: true,
    target: 'es2022',
    outdir: 'unwritten',
    write: false,
  });
  const bundled = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  // The flow library finds a node by this very spelling.
  const script = bundled('.js').replace(/registerType\("([\w-]+)",\{/, "registerType('$1', {");
  const page = `<style>\n${bundled('.css')}</style>\n<script type="text/javascript">\n${script}</script>\n`;
  if (!script.includes('registerType(')) return page;

  const ownForm = `nodes/${folder}/form.html`;
  const form = read(exists(ownForm) ? ownForm : 'nodes/common/forms/form.html');
  return `<script type="text/html" data-template-name="dtw-${folder}">\n${form}</script>\n${page}`;
}
