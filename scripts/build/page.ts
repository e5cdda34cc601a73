import { buildSync } from 'esbuild';
import { exists, read, root } from './files';
import { REGISTER, withLiteralRegistration } from './registration';

/** A node's HTML file: its form, and its editor code and styles with all that they import. */
export function pageOf(folder: string): string {
  const { outputFiles } = buildSync({
    absWorkingDir: root,
    entryPoints: [`nodes/${folder}/editor.ts`],
    bundle: true,
    minify: true,
    target: 'es2022',
    define: { 'RED.nodes.registerType': REGISTER },
    outdir: 'unwritten',
    write: false,
  });
  const bundled = (ending: string): string => outputFiles.find((file) => file.path.endsWith(ending))?.text ?? '';
  const isNode = bundled('.js').includes(REGISTER);
  const script = isNode ? withLiteralRegistration(bundled('.js')) : bundled('.js');
  const page = `<style>\n${bundled('.css')}</style>\n<script type="text/javascript">\n${script}</script>\n`;
  if (!isNode) return page;

  const ownForm = `nodes/${folder}/form.html`;
  const form = read(exists(ownForm) ? ownForm : 'nodes/common/forms/form.html');
  return `<script type="text/html" data-template-name="dtw-${folder}">\n${form}</script>\n${page}`;
}
