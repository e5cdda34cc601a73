import { existsSync, readdirSync } from 'node:fs';
import path from 'node:path';
import { DOORS, MOST_SOURCES, ROWS } from './folders.mjs';

const root = path.join(import.meta.dirname, '..', '..');
const ranks = new Map(ROWS.flatMap((row, rank) => row.map((folder) => [folder, rank])));

/** @type {(file: string) => string} */
const fromRoot = (file) => path.relative(root, file).replaceAll(path.sep, '/');
/** @type {(file: string, folder: string) => boolean} */
const isWithin = (file, folder) => `${file}/`.startsWith(`${folder}/`);

/** @type {(folder: string, source: string) => string | undefined} */
function faultOfImport(folder, source) {
  if (!source.startsWith('.')) {
    return isWithin(folder, 'src') && source.startsWith('node-red') ? 'Nothing in src/ knows Node-RED.' : undefined;
  }
  const target = path.posix.join(folder, source);
  const door = DOORS.find((each) => isWithin(target, each) && !isWithin(folder, each));
  if (door && target !== door) return `Import from ${door} itself, which is the door to its files.`;
  const isIndex = ranks.has(target) && !existsSync(path.join(root, `${target}.ts`));
  const other = isIndex ? target : path.posix.dirname(target);
  if (other === folder || (ranks.get(other) ?? -1) > (ranks.get(folder) ?? -1)) return undefined;
  return `${other} is not below ${folder}. See scripts/lint/folders.mjs.`;
}

/** @type {(folder: string) => string | undefined} */
function faultOfFolder(folder) {
  if (!ranks.has(folder)) return `${folder} has no rank. Give it a row in scripts/lint/folders.mjs.`;
  const { length } = readdirSync(path.join(root, folder)).filter((name) => name.endsWith('.ts'));
  return length > MOST_SOURCES ? `${folder} holds ${length} sources; split it at ${MOST_SOURCES}.` : undefined;
}

/** @type {import('eslint').Rule.RuleModule} */
export const layers = {
  meta: { type: 'problem', schema: [] },
  create(context) {
    const folder = fromRoot(path.dirname(context.filename));
    /** @type {(node: import('estree').Node, message: string | undefined) => void} */
    const report = (node, message) => void (message && context.report({ node, message }));
    return {
      Program: (node) => report(node, faultOfFolder(folder)),
      ':matches(ImportDeclaration, ExportNamedDeclaration, ExportAllDeclaration, ImportExpression, TSImportType) > Literal':
        (/** @type {import('estree').Literal} */ node) => report(node, faultOfImport(folder, String(node.value))),
    };
  },
};
