import { useState, type ReactElement } from 'react';

interface Props {
  readonly label: string;
  readonly value: number;
  readonly least: number;
  readonly most: number;
  onChange(value: number): void;
}

/** A whole number, which the arrows step at once. One that is typed waits for Enter or for leaving. */
export function CountField({ label, value, least, most, onChange }: Props): ReactElement {
  const [draft, setDraft] = useState<string>();
  const commit = (text: string | undefined): void => {
    setDraft(undefined);
    const count = Math.min(most, Math.max(least, Math.round(Number(text))));
    if (text && Number.isFinite(count) && count !== value) onChange(count);
  };
  return (
    <label className="count-field">
      {label}
      <input
        className="input code"
        type="number"
        min={least}
        max={most}
        value={draft ?? value}
        // Only typing gives an event with an input type.
        onChange={({ target, nativeEvent }) =>
          (Reflect.get(nativeEvent, 'inputType') ? setDraft : commit)(target.value)
        }
        onBlur={() => commit(draft)}
        onKeyDown={({ key }) => key === 'Enter' && commit(draft)}
      />
    </label>
  );
}
