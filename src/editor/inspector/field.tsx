import { useId, type ReactElement, type ReactNode } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';

export interface ControlProps {
  readonly id: string;
  readonly name: string;
  readonly 'aria-invalid': boolean;
  readonly 'aria-describedby': string;
}

interface Props {
  readonly name: string;
  readonly label: string;
  readonly help?: string;
  readonly faults?: readonly Diagnostic[];
  /** What the control's text comes to. It is beside the label, so that it never moves the fields below. */
  readonly note?: string;
  readonly action?: ReactNode;
  /** The control goes before its label, as a tick box does. */
  readonly isInline?: boolean;
  children(control: ControlProps): ReactElement;
}

/** A message without the block and parameter that it starts with, which a field makes plain. */
function reasonOf({ message, block, parameter }: Diagnostic): string {
  const place = `${block}, ${parameter}: `;
  return message.startsWith(place) ? message.slice(place.length) : message;
}

/** A labelled control with its faults. Its help is the label's tip. */
export function Field({
  name,
  label,
  help,
  faults = [],
  note,
  action,
  isInline,
  children,
}: Props): ReactElement {
  const id = useId();
  return (
    <div className={`field ${isInline ? 'inline' : ''}`}>
      <div className="field-heading">
        <label htmlFor={id} title={help}>
          {label}
        </label>
        {note && (
          <span id={`${id}-value`} className="field-value" title={note}>
            {note}
          </span>
        )}
        {action}
      </div>
      {children({
        id,
        name,
        'aria-invalid': faults.length > 0,
        'aria-describedby': `${note ? `${id}-value ` : ''}${id}-notes`,
      })}
      <div id={`${id}-notes`} className="field-notes">
        {faults.map((fault) => (
          <p key={fault.message} className="field-fault">
            {reasonOf(fault)}
          </p>
        ))}
        <p className="visually-hidden">{help}</p>
      </div>
    </div>
  );
}
