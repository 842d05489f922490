// The rule file as text, with what `rules check` says at its places.
import { history, historyKeymap, isolateHistory, undo, undoDepth } from '@codemirror/commands';
import { setDiagnostics } from '@codemirror/lint';
import { Compartment } from '@codemirror/state';
import { Decoration, EditorView, keymap, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';
import type { Remark } from '../rule-draft.js';
import { byId, element, redraw } from './dom.js';
import { createEditor, setText } from './editor.js';

// CodeMirror's JSON grammar has no comments, and three kinds of token are all that a rule file needs.
const tokens = new MatchDecorator({
  regexp: /"(?:[^"\\]|\\.)*"(?=(\s*:)?)|(\/\/.*|\/\*.*?(?:\*\/|$))/g,
  decoration: ([, colon, comment]) => Decoration.mark({ class: comment ? 'comment' : colon ? 'key' : 'string' }),
});

const colours = ViewPlugin.fromClass(
  class {
    set;
    constructor(view: EditorView) {
      this.set = tokens.createDeco(view);
    }
    update(update: ViewUpdate): void {
      this.set = tokens.updateDeco(update, this.set);
    }
  },
  { decorations: ({ set }) => set },
);

const undoable = new Compartment();

export class RuleEditor {
  readonly #view: EditorView;

  constructor(onEdit: () => void) {
    const undoButton = byId<HTMLButtonElement>('undo');
    this.#view = createEditor('rule-text', 'Rule file', [
      undoable.of([]),
      keymap.of(historyKeymap),
      colours,

      EditorView.updateListener.of(({ docChanged, state }) => {
        undoButton.disabled = undoDepth(state) === 0;
        if (docChanged) onEdit();
      }),
    ]);
    undoButton.onclick = () => undo(this.#view);
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  /** Another file, which Undo does not leave. */
  open(text: string): void {
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text.normalize('NFC') };
    this.#view.dispatch({ changes, effects: undoable.reconfigure([]) });
    this.#view.dispatch({ effects: undoable.reconfigure(history()) });
  }

  /** One step for Undo. */
  change(text: string): void {
    const at = setText(this.#view, text, isolateHistory.of('full'));
    this.#view.dispatch({ selection: { anchor: at }, scrollIntoView: true });
  }

  show(remarks: readonly Remark[]): void {
    const view = this.#view;
    const { doc } = view.state;
    const within = (offset: number): number => Math.min(offset, doc.length);
    const diagnostics = remarks.flatMap(({ severity, message, span }) =>
      span ? { severity, message, from: within(span.start), to: within(span.end) } : [],
    );
    view.dispatch(setDiagnostics(view.state, diagnostics));

    const items = remarks.map(({ severity, message, span }) => {
      const anchor = within(span?.start ?? 0);
      const onclick = (): void => {
        view.dispatch({ selection: { anchor }, scrollIntoView: true });
        view.focus();
      };
      const kind = severity === 'error' ? 'Error' : 'Warning';
      const place = element('b', { className: severity }, span ? `${kind}, line ${doc.lineAt(anchor).number}` : kind);
      return element('li', {}, element('button', { type: 'button', onclick }, place, ` ${message}`));
    });
    redraw(byId('problems'), items);
  }
}
