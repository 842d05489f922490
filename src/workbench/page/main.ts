// The page's entry: its buttons, keys and files.
import { isTableName } from '../../logs/log-reader.js';
import { basesOf } from '../edits.js';
import { fileNameOf, type Start, type TextFile } from '../start.js';
import { byId, say, sayFailure } from './dom.js';
import { acceptFiles, download } from './files.js';
import { SAMPLE } from './sample.js';
import { setUpTabs, showTab } from './tabs.js';
import { Workbench } from './workbench.js';

const start = JSON.parse(byId('start').textContent) as Start;
const workbench = new Workbench();
const { panes, editor } = workbench;
const isTable = byId<HTMLInputElement>('is-table');
/** The rule file's text when it was last opened or downloaded. */
let saved: string;
let lineEnd: string;

function openRules(file: Start): void {
  workbench.openRules(file);
  saved = editor.text;
  lineEnd = file.text.includes('\r\n') ? '\r\n' : '\n';
}

/** Of several files, the one to edit is the one that no other extends. */
function openPicked(files: readonly TextFile[]): void {
  if (editor.text !== saved && !confirm('The edits to the rule file have not been downloaded. Discard them?')) return;
  const extended = files.flatMap(({ text }) => basesOf(text)).map(fileNameOf);
  const top = files.find(({ name }) => !extended.includes(name)) ?? files[0]!;
  openRules({ ...top, bases: [...workbench.file.bases, ...files.filter((file) => file !== top)] });
  say(`Opened ${top.name}.`);
}

function openLogs(files: readonly TextFile[]): void {
  isTable.checked = files.every(({ name }) => isTableName(name));
  const text = files.map((file) => file.text).reduce((all, next) => (all.endsWith('\n') ? all : `${all}\n`) + next);
  workbench.openLog(files.map(({ name }) => name).join(', '), text);
}

const step = (direction: 1 | -1): void => panes.step(panes.highlights.marks, direction);

acceptFiles('log', document.body, openLogs);
acceptFiles('rules', byId('rules'), openPicked);
setUpTabs();
isTable.onchange = () => workbench.readLogAgain();
byId('next').onclick = () => step(1);
byId('previous').onclick = () => step(-1);
byId('verdict').onclick = () => showTab(byId('text-tab'));
byId('clear-log').onclick = () => {
  workbench.openLog('', '');
  panes.log.focus();
};
byId('download').onclick = () => {
  const { name, text } = workbench.file;
  download({ name, text: text.replaceAll('\n', lineEnd) });
  saved = text;
  if (workbench.hasErrors) say(`${name} has errors. An app will not load it until they are corrected.`);
};

addEventListener('keydown', (event) => {
  if (event.key === 'F8') step(event.shiftKey ? -1 : 1);
  else if (event.key === 'Enter' && (event.ctrlKey || event.metaKey)) document.getElementById('apply')?.focus();
  else if (event.key === 'Escape' && byId('inspector').contains(document.activeElement)) panes.log.focus();
  else return;
  event.preventDefault();
});
// The editors take what is pasted into them.
addEventListener('paste', ({ defaultPrevented, clipboardData }) => {
  const text = clipboardData?.getData('text/plain');
  if (text && !defaultPrevented) workbench.openLog('', text);
});
addEventListener('beforeunload', (event) => editor.text !== saved && event.preventDefault());
addEventListener('unhandledrejection', ({ reason }) => sayFailure(reason));

openRules(start);
workbench.openLog('Made-up sample', SAMPLE, true);
