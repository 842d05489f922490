// CodeMirror draws only what is in view, which is what keeps a long log quick. A textarea can neither do that nor
// highlight.
import { standardKeymap } from '@codemirror/commands';
import type { Annotation, Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap, lineNumbers } from '@codemirror/view';
import { byId } from './dom.js';

export function createEditor(id: string, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent: byId(id),
    extensions: [
      extensions,
      lineNumbers(),
      highlightSpecialChars(),
      EditorView.lineWrapping,
      // Tab is not bound, so it moves on to the next control.
      keymap.of(standardKeymap),
      // A browser's spelling checker may send text away, which no content security policy can stop.
      EditorView.contentAttributes.of({ 'aria-label': label, spellcheck: 'false', 'data-gramm': 'false' }),
      // A dropped file is opened, not inserted.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => Boolean(dataTransfer?.files.length) }),
    ],
  });
}

/** Changes only what differs, so that the view and the cursor stay where they are. Gives where that starts. */
export function setText(view: EditorView, text: string, annotations?: Annotation<unknown>): number {
  const old = view.state.doc.toString();
  const shorter = Math.min(old.length, text.length);
  let from = 0;
  let tail = 0;
  while (from < shorter && old.charCodeAt(from) === text.charCodeAt(from)) from++;
  while (from + tail < shorter && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  if (old !== text)
    view.dispatch({
      changes: { from, to: old.length - tail, insert: text.slice(from, text.length - tail) },
      annotations,
    });
  return from;
}
