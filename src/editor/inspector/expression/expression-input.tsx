import {
  useEffect,
  useRef,
  useState,
  type ComponentProps,
  type KeyboardEvent,
  type ReactElement,
  type ReactNode,
  type SyntheticEvent,
} from 'react';
import type { Scope } from '../../../numerics/expression/index.ts';
import { DraftField } from '../../widgets/draft-field.tsx';
import { offerAt, signatureAt, type Completion, type Offer } from './completion.ts';
import './expression.css';

type Control = HTMLInputElement | HTMLTextAreaElement;

interface Props extends ComponentProps<typeof DraftField> {
  readonly id: string;
  readonly scope: Scope;
  /** Words that this field takes besides names. */
  readonly words?: readonly Completion[];
  /** It may use names that are not in scope, so Enter and Tab complete only what the arrows have chosen. */
  readonly hasOwnNames?: boolean;
  /** Each line assigns, and the name before its `=` is a new one. */
  readonly assigns?: boolean;
  /** A button at the field's end, which Alt+Down presses. */
  readonly children?: ReactNode;
}

interface Hints {
  readonly offer?: Offer;
  /** Into the completions, or −1 for none. */
  readonly chosen: number;
  readonly signature?: string;
}

const NO_HINTS: Hints = { chosen: -1 };

function controlOf({ target }: SyntheticEvent): Control | undefined {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement ? target : undefined;
}

/** A field that completes names, and shows how to call the function that is being typed. */
export function ExpressionInput({
  scope,
  words,
  hasOwnNames,
  assigns,
  children,
  ...field
}: Props): ReactElement {
  const frame = useRef<HTMLDivElement>(null);
  const [{ offer, chosen, signature }, setHints] = useState(NO_HINTS);
  const list = `${field.id}-completions`;
  useEffect(() => {
    if (offer) frame.current?.querySelector('.expression-hints')?.scrollIntoView({ block: 'nearest' });
  }, [offer]);

  function onChange(event: SyntheticEvent): void {
    const control = controlOf(event);
    if (control?.id !== field.id) return;
    const [text, cursor] = [control.value, control.selectionStart ?? 0];
    const isNaming = assigns && !text.slice(0, cursor).split('\n').at(-1)?.includes('=');
    const found = isNaming ? undefined : offerAt(text, cursor, scope, words);
    setHints({
      offer: found,
      chosen: !found || found.isKnown || hasOwnNames ? -1 : 0,
      signature: signatureAt(text, cursor, scope),
    });
  }

  function accept({ start, end }: Offer, { name, isCall }: Completion): void {
    const control = frame.current?.querySelector<Control>('input, textarea');
    if (!control) return;
    control.setRangeText(isCall && control.value[end] !== '(' ? `${name}(` : name, start, end, 'end');
    control.dispatchEvent(new Event('input', { bubbles: true }));
    setHints((hints) => ({ ...NO_HINTS, signature: hints.signature }));
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { key, altKey, shiftKey, ctrlKey, metaKey, nativeEvent } = event;
    if (controlOf(event)?.id !== field.id || nativeEvent.isComposing) return;
    const step = { ArrowDown: 1, ArrowUp: -1 }[key];
    const isPlain = !(shiftKey || ctrlKey || metaKey);
    if (altKey && key === 'ArrowDown') frame.current?.querySelector('button')?.click();
    else if (offer && step) {
      const { length } = offer.completions;
      setHints({ offer, signature, chosen: (Math.max(chosen + step, -1) + length) % length });
    } else if (offer && chosen >= 0 && isPlain && (key === 'Enter' || key === 'Tab'))
      accept(offer, offer.completions[chosen]);
    else if (offer && key === 'Escape') setHints(NO_HINTS);
    else return /^(Enter|Escape|Arrow.*|Home|End)$/.test(key) ? setHints(NO_HINTS) : undefined;
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <div
      ref={frame}
      className="expression"
      onChange={onChange}
      onKeyDownCapture={onKeyDown}
      onBlur={() => setHints(NO_HINTS)}
      onClick={(event) => controlOf(event) && setHints(NO_HINTS)}
    >
      <DraftField
        {...field}
        aria-autocomplete="list"
        aria-controls={offer && list}
        aria-activedescendant={chosen < 0 ? undefined : `${list}-${chosen}`}
      />
      {children}
      {(offer ?? signature) && (
        <div className="expression-hints popup" onMouseDown={(event) => offer && event.preventDefault()}>
          {signature && <code>{signature}</code>}
          {offer && (
            <ul id={list} role="listbox" aria-label="Completions">
              {offer.completions.map((completion, index) => (
                <li
                  key={completion.name}
                  id={`${list}-${index}`}
                  role="option"
                  aria-selected={index === chosen}
                  title={completion.detail}
                  onClick={() => accept(offer, completion)}
                >
                  <code>{completion.name}</code> <span className="muted">{completion.detail}</span>
                </li>
              ))}
            </ul>
          )}
        </div>
      )}
    </div>
  );
}
