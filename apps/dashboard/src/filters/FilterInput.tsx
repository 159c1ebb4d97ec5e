import type { Suggestion } from '@wstap/api';
import { Search } from 'lucide-react';
import {
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useEffectEvent,
  useId,
  useRef,
  useState,
} from 'react';
import { useShortcut } from '../ui/useShortcut.ts';
import { type LanguageName, useLanguages } from './useFilter.ts';

const APPLY_AFTER_MS = 200;

interface Props {
  label: string;
  language: LanguageName;
  /** The filter in force. `onChange` is told only of valid ones. */
  value: string;
  onChange(filter: string): void;
  /** Whether `/` leads here. */
  primary?: boolean;
  /** In a form. */
  name?: string;
  placeholder?: string;
}

export function FilterInput({
  label,
  language: languageName,
  value,
  onChange,
  primary = false,
  name,
  placeholder = label,
}: Props): ReactNode {
  const id = useId();
  const input = useRef<HTMLInputElement>(null);
  const [text, setText] = useState(value);
  const [open, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const language = useLanguages(open || text !== '')?.LANGUAGES[languageName];
  const mistake = language?.mistakeIn(text) ?? null;
  const suggestions = open && language ? language.suggest(text) : [];
  useShortcut(primary ? '/' : [], () => input.current?.select());
  useEffect(() => setText((typed) => (typed.trim() === value ? typed : value)), [value]);

  // Only typing starts the wait. Text that came from `value` could otherwise overwrite a newer value.
  const [edits, setEdits] = useState(0);
  const apply = useEffectEvent(() => !mistake && text.trim() !== value && onChange(text.trim()));
  useEffect(() => {
    if (edits === 0 || !language) return;
    const timer = setTimeout(() => apply(), APPLY_AFTER_MS);
    return () => clearTimeout(timer);
  }, [edits, language]);

  const type = (typed: string): void => {
    setText(typed);
    setEdits((count) => count + 1);
    setActive(-1);
    setOpen(/\S$/.test(typed));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const chosen: Suggestion | undefined = suggestions[active];
    if (step) {
      setOpen(true);
      setActive(Math.max(0, Math.min(suggestions.length - 1, active + step)));
    } else if (event.key === 'Enter' && chosen) type(chosen.filter);
    else if (event.key === 'Escape' && suggestions.length === 0) input.current?.blur();
    else if (event.key === 'Escape' || event.key === 'Enter') setOpen(false);
    else return;
    event.preventDefault();
  };

  return (
    <div className="filter">
      <Search />
      <input
        ref={input}
        role="combobox"
        aria-label={label}
        name={name}
        placeholder={placeholder}
        spellCheck={false}
        autoComplete="off"
        value={text}
        aria-expanded={suggestions.length > 0}
        aria-controls={id}
        aria-invalid={mistake !== null}
        aria-activedescendant={suggestions[active] && `${id}-${active}`}
        onChange={({ target }) => type(target.value)}
        onClick={() => setOpen(text === '')}
        onBlur={() => setOpen(false)}
        onKeyDown={onKeyDown}
      />
      <div
        id={id}
        className="filter-popup"
        role="listbox"
        aria-label="Suggestions"
        hidden={suggestions.length === 0}
      >
        {suggestions.map(({ word, help, filter }, at) => (
          <div
            key={word}
            id={`${id}-${at}`}
            role="option"
            tabIndex={-1}
            aria-selected={at === active}
            onMouseDown={(event) => {
              event.preventDefault();
              type(filter);
            }}
          >
            <code>{word}</code> <span className="muted clip">{help}</span>
          </div>
        ))}
      </div>
      {mistake && suggestions.length === 0 && (
        <p className="filter-popup wrap" role="alert">
          <mark className="mono">{text.slice(mistake.start, mistake.end).slice(0, 60)}</mark>{' '}
          {mistake.message}
        </p>
      )}
    </div>
  );
}
