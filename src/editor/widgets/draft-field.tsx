import {
  useState,
  type ChangeEvent,
  type KeyboardEvent,
  type ReactElement,
  type TextareaHTMLAttributes,
} from 'react';
import { focusCanvas } from '../canvas/viewport.ts';

type Element = HTMLInputElement | HTMLTextAreaElement;
type Passed = Pick<
  TextareaHTMLAttributes<Element>,
  | 'id'
  | 'name'
  | 'className'
  | 'placeholder'
  | 'aria-label'
  | 'aria-invalid'
  | 'aria-describedby'
  | 'aria-autocomplete'
  | 'aria-controls'
  | 'aria-activedescendant'
>;

interface Props extends Passed {
  readonly value: string;
  /** With this, Enter starts a new line, and only leaving the field commits. */
  readonly rows?: number;
  onCommit(text: string): void;
  /** Told of each keystroke, and given undefined when the draft is committed or dropped. */
  onDraft?(text: string | undefined): void;
}

/** A text field that hands its text over on Enter or on leaving, so that a change is one undo step. */
export function DraftField({ value, rows, onCommit, onDraft, ...passed }: Props): ReactElement {
  const [draft, keepDraft] = useState<string>();
  const setDraft = (text: string | undefined): void => {
    keepDraft(text);
    onDraft?.(text);
  };
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && draft !== value) onCommit(draft);
  };
  const props = {
    ...passed,
    value: draft ?? value,
    spellCheck: false,
    autoComplete: 'off',
    autoCapitalize: 'off',
    onChange: ({ target }: ChangeEvent<Element>) => setDraft(target.value),
    onBlur: commit,
    onKeyDown(event: KeyboardEvent) {
      const { key, nativeEvent } = event;
      if (nativeEvent.isComposing) return;
      if (key === 'Enter' && !rows) commit();
      if (key !== 'Escape') return;
      event.preventDefault();
      // One Escape drops a one-line draft; otherwise it goes back to the canvas.
      if (draft !== undefined && !rows) setDraft(undefined);
      else focusCanvas();
    },
  };
  return rows ? <textarea rows={rows} {...props} /> : <input {...props} />;
}
