// The log beside its result, with the same findings highlighted in both.
import { history, historyKeymap } from '@codemirror/commands';
import { EditorSelection, EditorState, type Range } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  keymap,
  placeholder,
  ViewPlugin,
  type DecorationSet,
  type ViewUpdate,
} from '@codemirror/view';
import type { NearMiss } from '../../redact/near-misses.js';
import { lastIndexWhere, type Span } from '../../text/span.js';
import type { Mark } from '../marks.js';
import { touching } from '../spans.js';
import { byId, hueStyleOf } from './dom.js';
import { createEditor, setText } from './editor.js';

export interface Highlights {
  readonly marks: readonly Mark[];
  /** What the rules hid at the start, and hide no longer. */
  readonly exposed: readonly Mark[];
  readonly misses: readonly NearMiss[];
  readonly chosen?: Span;
}

export interface PaneListeners {
  readonly onEdit: () => void;
  readonly onSelect: () => void;
  readonly onScroll: () => void;
  /** Whether what is pasted takes the place of the whole log. */
  readonly pasteReplaces: () => boolean;
}

type Side = (mark: Mark) => Span;

const inLog: Side = (mark) => mark;
const inResult: Side = (mark) => mark.result;
const NONE: Highlights = { marks: [], exposed: [], misses: [] };

export class Panes {
  readonly log: EditorView;
  readonly result: EditorView;
  #highlights = NONE;
  /** The pane that the user is in. The other follows it. */
  #leader: EditorView;

  constructor({ onEdit, onSelect, onScroll, pasteReplaces }: PaneListeners) {
    this.#leader = this.log = createEditor('log', 'Log', [
      history(),
      keymap.of(historyKeymap),
      placeholder('Paste a log here, or drop a file.'),
      this.#highlighter((view) => this.#logDecorations(view)),
      EditorView.domEventHandlers({ paste: () => void (pasteReplaces() && this.setLog('')) }),
      EditorView.updateListener.of(({ docChanged, selectionSet, viewportChanged }) => {
        if (docChanged) {
          this.#highlights = NONE;
          onEdit();
        } else if (selectionSet) onSelect();
        if (viewportChanged) onScroll();
      }),
    ]);
    this.result = createEditor('result', 'Result', [
      EditorState.readOnly.of(true),
      this.#highlighter((view) => this.#findings(view, inResult)),
      // What is missed is easiest to see in the result, so a selection there counts as one in the log.
      EditorView.updateListener.of(({ selectionSet, state }) => {
        if (!selectionSet) return;
        const { from, to, empty } = state.selection.main;
        const [anchor, head] = [this.#across(from, inResult, inLog), this.#across(to, inResult, inLog, !empty)];
        if (head <= this.log.state.doc.length) this.log.dispatch({ selection: { anchor, head } });
      }),
    ]);
    for (const view of [this.log, this.result]) {
      for (const event of ['pointermove', 'pointerdown', 'wheel', 'keydown'])
        view.dom.addEventListener(event, () => (this.#leader = view), { passive: true });
      view.scrollDOM.addEventListener('scroll', () => view === this.#leader && this.#follow());
    }
  }

  get highlights(): Highlights {
    return this.#highlights;
  }

  get selection(): Span {
    const { from, to } = this.log.state.selection.main;
    return { start: from, end: to };
  }

  setLog(text: string): void {
    const changes = { from: 0, to: this.log.state.doc.length, insert: text };
    this.log.dispatch({ changes, selection: { anchor: 0 }, scrollIntoView: true });
  }

  setResult(text: string, marks: readonly Mark[], exposed: readonly Mark[]): void {
    this.#highlights = NONE;
    setText(this.result, text);
    this.highlight({ marks, exposed });
    this.#leader = this.log;
    requestAnimationFrame(() => this.#follow());
  }

  highlight(changed: Partial<Highlights>): void {
    this.#highlights = { ...this.#highlights, ...changed };
    for (const view of [this.log, this.result]) view.dispatch({});
  }

  /** Moves the cursor to the next of some spans, or the one before, going round at the ends. */
  step(spans: readonly Span[], direction: 1 | -1 = 1): void {
    const { start } = this.selection;
    const before = lastIndexWhere(spans, (span) => span.start < start);
    const isOnOne = spans[before + 1]?.start === start && this.#highlights.chosen !== undefined;
    const target = spans.at(direction < 0 ? before : (before + (isOnOne ? 2 : 1)) % spans.length);
    if (!target) return;
    this.#leader = this.log;
    const selection = EditorSelection.cursor(target.start);
    this.log.dispatch({ selection, effects: EditorView.scrollIntoView(selection, { yMargin: 80 }) });
  }

  /** The same place in the other pane. One inside a finding goes to the finding's start, or its end. */
  #across(offset: number, from: Side, to: Side, isEnd = false): number {
    const { marks } = this.#highlights;
    const mark = marks[lastIndexWhere(marks, (other) => from(other).start < offset)];
    if (!mark) return offset;
    if (offset >= from(mark).end) return to(mark).end + offset - from(mark).end;
    return isEnd ? to(mark).end : to(mark).start;
  }

  #follow(): void {
    const leader = this.#leader;
    const [follower, from, to] = leader === this.log ? [this.result, inLog, inResult] : [this.log, inResult, inLog];
    const { scrollTop, scrollHeight, clientHeight } = leader.scrollDOM;
    // The lines wrap differently, so the level at which they align moves down as the log does, and both ends meet.
    const level = (clientHeight * scrollTop) / Math.max(1, scrollHeight - clientHeight);
    const line = leader.lineBlockAtHeight(scrollTop + level);
    const twin = follower.lineBlockAt(Math.min(this.#across(line.from, from, to), follower.state.doc.length));
    follower.scrollDOM.scrollTop = twin.top + ((scrollTop + level - line.top) * twin.height) / line.height - level;
  }

  #highlighter(decorate: (view: EditorView) => Range<Decoration>[]): ViewPlugin<{ set: DecorationSet }> {
    return ViewPlugin.define(
      () => {
        const plugin = {
          set: Decoration.none,
          update: ({ view, docChanged, changes }: ViewUpdate): void => {
            // While the user types, the old highlights move along until the engine has caught up.
            if (docChanged) plugin.set = plugin.set.map(changes);
            else if (this.#highlights !== NONE) plugin.set = Decoration.set(decorate(view), true);
          },
        };
        return plugin;
      },
      { decorations: ({ set }) => set },
    );
  }

  #findings({ visibleRanges }: EditorView, side: Side): Range<Decoration>[] {
    const { marks, chosen } = this.#highlights;
    const visible = visibleRanges.flatMap(({ from, to }) =>
      marks.slice(
        lastIndexWhere(marks, (mark) => side(mark).end < from) + 1,
        lastIndexWhere(marks, (mark) => side(mark).start <= to) + 1,
      ),
    );
    return [...new Set(visible)].flatMap((mark) => {
      const { start, end } = side(mark);
      const attributes = { style: hueStyleOf(mark.rule), title: mark.rule };
      const className = mark === chosen ? 'finding chosen' : 'finding';
      return start < end ? Decoration.mark({ class: className, attributes }).range(start, end) : [];
    });
  }

  #logDecorations(view: EditorView): Range<Decoration>[] {
    const { exposed, misses, marks, chosen } = this.#highlights;
    const marked = (className: string, spans: readonly Span[]): Range<Decoration>[] =>
      spans.map(({ start, end }) => Decoration.mark({ class: className }).range(start, end));
    const isOwn = chosen && !touching<Span>(marks, chosen).includes(chosen);
    return [
      ...this.#findings(view, inLog),
      ...view.visibleRanges.flatMap(({ from, to }) => marked('exposed', touching(exposed, { start: from, end: to }))),
      ...marked('miss', misses),
      ...marked('chosen', isOwn ? [chosen] : []),
    ];
  }
}

export const showBusy = (isBusy: boolean): void => {
  byId('result').classList.toggle('stale', isBusy);
  byId('result').ariaBusy = String(isBusy);
};
