// Keeps the parts of the page in step with the log, the rule file and the selection.
import type { Span } from '../../text/span.js';
import type { Edit } from '../edits.js';
import type { Mark } from '../marks.js';
import type { Review } from '../rule-draft.js';
import { holderOf, notHeld, touching, trimmed } from '../spans.js';
import type { Start } from '../start.js';
import { showChanges, type Shifts } from './changes.js';
import { byId, counted, say, sayFailure } from './dom.js';
import { showFinding, showHelp, showPaused, showSelection, suspendInspector, type Apply } from './inspector.js';
import { Panes, showBusy } from './panes.js';
import { ask } from './remote.js';
import { RuleEditor } from './rule-editor.js';
import { showRules } from './rule-list.js';

/** Work that waits for a pause in the user's typing, and gives way to a later start of itself. */
function latest(delay: number, work: (isStale: () => boolean) => Promise<void>): () => void {
  let timer: number | undefined;
  return () => {
    clearTimeout(timer);
    const own = (timer = window.setTimeout(() => void work(() => timer !== own), delay));
  };
}

function showVerdict({ remarks, loaded }: Review): void {
  const warnings = remarks.filter(({ severity }) => severity === 'warning').length;
  const { count = 0, failed = 0 } = loaded?.examples ?? {};
  const parts = loaded
    ? [
        `${counted(loaded.rules.filter(({ isOn }) => isOn).length, 'rule')} on`,
        ...(failed > 0 ? [`${failed} of ${counted(count, 'example')} failed`] : []),
        ...(failed === 0 && count > 0 ? [`${counted(count, 'example')} passed`] : []),
        warnings > 0 ? counted(warnings, 'warning') : 'no warnings',
      ]
    : [`${counted(remarks.length, 'error')} in the rule file`];
  byId('verdict').textContent = parts.join(', ');
  byId('verdict').className = remarks.length > warnings ? 'error' : warnings > 0 ? 'warning' : 'good';
}

export class Workbench {
  readonly panes: Panes;
  readonly editor = new RuleEditor(() => this.#refresh());
  #file!: Start;
  #review: Review = { remarks: [] };
  /** The log's findings under the rules at the start. Missing until they are needed. */
  #startMarks: readonly Mark[] | undefined;
  #logIsSent = false;
  #isSample = false;
  #isBusy = true;
  #editing = Promise.resolve();

  constructor() {
    this.panes = new Panes({
      onEdit: () => {
        this.#nameLog('');
        this.readLogAgain();
      },
      onSelect: this.#inspect,
      onScroll: this.#findNearMisses,
      pasteReplaces: () => this.#isSample,
    });
  }

  /** With the text that is in the editor. */
  get file(): Start {
    return { ...this.#file, text: this.editor.text };
  }

  get hasErrors(): boolean {
    return this.#review.remarks.some(({ severity }) => severity === 'error');
  }

  openRules(file: Start): void {
    this.#file = file;
    this.#startMarks = undefined;
    this.editor.open(file.text);
    void ask('restart', this.file);
    this.#refresh();
  }

  openLog(name: string, text: string, isSample = false): void {
    this.panes.setLog(text);
    this.#nameLog(name, isSample);
    this.readLogAgain();
  }

  readLogAgain(): void {
    this.#logIsSent = false;
    this.#startMarks = undefined;
    this.#refresh();
  }

  #nameLog(name: string, isSample = false): void {
    this.#isSample = isSample;
    byId('log-name').textContent = name;
    // Any message was about the log before.
    say('');
  }

  #refresh(): void {
    showBusy((this.#isBusy = true));
    suspendInspector();
    this.#update();
    this.#inspect();
  }

  /** One after the other, since each builds on the text that the one before left. */
  readonly #apply = (edits: readonly Edit[], done?: string): void => {
    showBusy(true);
    this.#editing = this.#editing
      .then(async () => {
        const { file } = this;
        const text = await ask('edit', file, edits);
        if (text === undefined || text === file.text || file.text !== this.editor.text) return this.#refresh();
        if (done) this.panes.log.focus();
        if (done) say(done);
        this.editor.change(text);
      })
      .catch(sayFailure);
  };

  async #hide(span: Span, edits: readonly Edit[], done: string): Promise<void> {
    if (await ask('wouldHide', span, edits)) return this.#apply(edits, done);
    say('That would not hide it. Choose another rule.');
    this.panes.log.focus();
    this.#inspect();
  }

  readonly #step = (marks: readonly Mark[]): void => this.panes.step(this.#isBusy ? [] : marks);

  readonly #update = latest(120, async (isStale) => {
    const review = await ask('setRules', this.file);
    if (isStale()) return;
    this.#review = review;
    this.editor.show(review.remarks);
    showVerdict(review);
    byId<HTMLFieldSetElement>('rule-list').disabled = !review.loaded;

    if (!this.#logIsSent) {
      const text = this.panes.log.state.doc.toString();
      void ask('setLog', { text, isTable: byId<HTMLInputElement>('is-table').checked });
      this.#logIsSent = true;
    }
    try {
      await this.#read(isStale);
    } catch (error) {
      // The result of an earlier log must not stand beside this one.
      this.#show('', [], { more: [], less: [] });
      byId('summary').textContent = 'This log could not be read';
      sayFailure(error);
    }
  });

  async #read(isStale: () => boolean): Promise<void> {
    const { marks, result } = await this.#run('draft', isStale);
    if (isStale()) return;
    const startMarks = this.#startMarks ?? (this.#review.isStart ? marks : (await this.#run('start', isStale)).marks);
    if (isStale()) return;
    if (this.#review.loaded) this.#startMarks = startMarks;
    this.#show(result, marks, { more: notHeld(marks, startMarks), less: notHeld(startMarks, marks) });
  }

  async #run(rules: 'start' | 'draft', isStale: () => boolean): Promise<{ marks: Mark[]; result: string }> {
    const marks: Mark[][] = [];
    let result = '';
    await ask('run', rules);
    for (let batch; !isStale() && (batch = await ask('next'));) {
      marks.push(batch.marks);
      result += batch.result;
      if (marks.length > 2) byId('summary').textContent = `Reading… ${Math.floor(100 * batch.progress)}%`;
    }
    return { marks: marks.flat(), result };
  }

  #show(result: string, marks: readonly Mark[], shifts: Shifts): void {
    const { loaded } = this.#review;
    this.panes.setResult(result, marks, shifts.less);
    if (loaded) showRules(loaded, marks, { edit: (edit) => this.#apply([edit]), step: this.#step });
    if (loaded) showChanges(loaded.changes, shifts, this.#step);
    byId('summary').textContent = loaded ? `${counted(marks.length, 'value')} hidden` : 'The rule file has an error';
    showBusy((this.#isBusy = false));
    this.#findNearMisses();
    this.#inspect();
  }

  readonly #findNearMisses = latest(60, async (isStale) => {
    if (this.#isBusy) return;
    const { from, to } = this.panes.log.viewport;
    const misses = await ask('nearMisses', { start: from, end: to });
    if (isStale() || this.#isBusy) return;
    const { marks } = this.panes.highlights;
    this.panes.highlight({ misses: misses.filter((miss) => touching(marks, miss).length === 0) });
  });

  readonly #inspect = latest(40, async (isStale) => {
    if (this.#isBusy) return;
    const { panes } = this;
    const { highlights } = panes;
    const selection = trimmed(panes.selection, panes.log.state.sliceDoc(panes.selection.start, panes.selection.end));
    const { loaded } = this.#review;
    const textOf = ({ start, end }: Span): string => panes.log.state.sliceDoc(start, Math.min(end, start + 500));
    const mark = holderOf(highlights.marks, selection);
    const misses = mark ? [] : await ask('nearMisses', { start: selection.start, end: selection.start + 1 });
    if (isStale()) return;
    const exposed = holderOf(highlights.exposed, selection);
    const touched = misses.filter((miss) => touching([miss], selection).length > 0);
    const span = mark ?? (selection.start < selection.end ? selection : (exposed ?? touched[0]));
    panes.highlight({ chosen: span === selection ? undefined : span });
    if (!loaded) return showPaused();
    if (!span) return showHelp();

    if (mark) {
      const [why, ways] = await Promise.all([ask('whyFound', mark), ask('waysToLeave', mark)]);
      const rule = loaded.rules.find(({ id }) => id === mark.rule);
      if (!isStale()) showFinding({ value: textOf(mark), mark, rule, why }, ways, this.#apply);
    } else {
      const ways = await ask('waysToHide', span);
      const isPartlyHidden = touching(highlights.marks, span).length > 0;
      const facts = { value: textOf(span), misses: touched, formerRule: exposed?.rule, isPartlyHidden };
      const hide: Apply = (edits, done) => void this.#hide(span, edits, done);
      if (!isStale()) showSelection(facts, ways, loaded.rules, hide);
    }
  });
}
