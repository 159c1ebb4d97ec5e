import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { json } from '@codemirror/lang-json';
import { bracketMatching, HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { Annotation, Compartment, EditorState, type Extension } from '@codemirror/state';
import { EditorView, highlightSpecialChars, keymap } from '@codemirror/view';
import { tags } from '@lezer/highlight';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';

export interface CodeProps {
  label: string;
  value: string;
  onChange(value: string): void;
  /** By CodeMirror's names for keys, such as `Mod-Enter`. Which keys there are must not change. */
  keys: Record<string, () => void>;
  /** Whether it takes the focus when it appears. */
  takesFocus?: boolean | undefined;
}

const LOOK = [
  EditorView.theme({
    '&': { flex: '1', minWidth: '0', minHeight: '0' },
    '&.cm-focused': { outline: 'none' },
    '.cm-scroller': { font: '12px / 18px var(--mono)', overflow: 'auto' },
    '.cm-scroller .cm-content': { caretColor: 'var(--text)', padding: '6px 2px' },
    '.cm-scroller .cm-specialChar': { color: 'var(--bad)' },
    '&.cm-focused .cm-matchingBracket': { backgroundColor: 'var(--selected)' },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, color: 'var(--accent)' },
      { tag: tags.string, color: 'var(--good)' },
      { tag: [tags.number, tags.bool, tags.null], color: 'var(--warning)' },
    ]),
  ),
];

/** Left to itself, Chromium would carry the old text's colour over in an inline style, which the page's policy forbids. */
const TYPING_OVER_A_SELECTION = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== 'insertText' || !data || view.state.selection.main.empty) return false;
    view.dispatch(view.state.replaceSelection(data), { userEvent: 'input.type', scrollIntoView: true });
    return true;
  },
});

const EDITING = [
  TYPING_OVER_A_SELECTION,
  // Otherwise carriage returns would become line feeds.
  EditorState.lineSeparator.of('\n'),
  EditorView.lineWrapping,
  highlightSpecialChars(),
  history(),
  json(),
  bracketMatching(),
  // Tab is not bound, so that it leaves the editor.
  keymap.of([...defaultKeymap, ...historyKeymap]),
];

const fromProps = Annotation.define<true>();
const named = (label: string): Extension =>
  EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' });

export function CodeMirror({ label, value, onChange, keys, takesFocus }: CodeProps): ReactNode {
  const host = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<EditorView>();
  const [naming] = useState(() => new Compartment());
  const changed = useEffectEvent(onChange);
  const press = useEffectEvent((key: string) => {
    keys[key]?.();
    return true;
  });
  const create = useEffectEvent(
    (root: ShadowRoot) =>
      new EditorView({
        root,
        parent: root,
        doc: value,
        extensions: [
          keymap.of(Object.keys(keys).map((key) => ({ key, run: () => press(key) }))),
          naming.of(named(label)),
          EDITING,
          LOOK,
          EditorView.updateListener.of(({ docChanged, transactions, state }) => {
            if (docChanged && !transactions.some((step) => step.annotation(fromProps)))
              changed(state.doc.toString());
          }),
        ],
      }),
  );
  useEffect(() => {
    if (!host.current) return;
    // In a shadow root CodeMirror adopts a style sheet. Elsewhere it adds a <style>, which the page's policy forbids.
    const made = create(host.current.shadowRoot ?? host.current.attachShadow({ mode: 'open' }));
    setView(made);
    return () => made.destroy();
  }, []);
  useEffect(() => void (takesFocus && view?.focus()), [view, takesFocus]);
  useEffect(() => view?.dispatch({ effects: naming.reconfigure(named(label)) }), [view, naming, label]);
  useEffect(() => {
    if (!view || view.state.doc.toString() === value) return;
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: value },
      selection: { anchor: value.length },
      annotations: fromProps.of(true),
    });
  }, [view, value]);
  return <div ref={host} className="editor-box" />;
}
