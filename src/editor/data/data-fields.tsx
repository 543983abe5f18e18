import { FileUp, X } from 'lucide-react';
import type { ReactElement } from 'react';
import type { Diagnostic } from '../../engine/diagnostic.ts';
import type { Embedded } from '../../engine/embedded-data.ts';
import { setOptional } from '../edits/operations.ts';
import { Field } from '../inspector/field.tsx';
import { edit, useModelStore } from '../store/model-store.ts';
import { chooseDataFile } from './commands.tsx';
import './data-fields.css';

/** The inspector's field for the samples that a block carries. */
export function DataField({
  block,
  name,
  samples,
  faults,
}: {
  block: string;
  name: string;
  samples?: Embedded;
  faults: readonly Diagnostic[];
}): ReactElement {
  return (
    <Field name={name} label="Data" faults={faults}>
      {({ id, 'aria-describedby': notes }) => (
        <div className="data-entry">
          {samples && (
            <span>
              {samples.data.file ?? 'Embedded'}
              <small className="muted">{samples.length.toLocaleString('en-US')} samples</small>
            </span>
          )}
          <button
            id={id}
            className="button outlined"
            aria-label={samples ? 'Replace the data…' : 'Choose a file…'}
            aria-describedby={notes}
            onClick={() => chooseDataFile({ use: 'signal', block })}
          >
            <FileUp aria-hidden />
            {samples ? 'Replace…' : 'Choose a file…'}
          </button>
        </div>
      )}
    </Field>
  );
}

function removeMatrix(name: string): void {
  edit((model) => {
    const kept = Object.entries(model.data ?? {}).filter(([other]) => other !== name);
    setOptional(model, 'data', kept.length > 0 ? Object.fromEntries(kept) : undefined);
  });
}

/** The matrices from files that the context knows. */
export function LoadedMatrices(): ReactElement {
  const data = useModelStore(({ model }) => model.data);
  return (
    <div className="loaded-matrices">
      {Object.entries(data ?? {}).map(([name, { shape, complex, file }]) => (
        <div key={name} className="data-entry">
          <span>
            <code>{name}</code>
            <small className="muted">
              {shape.join('×')}
              {complex && ' complex'}
              {file && `, from ${file}`}
            </small>
          </span>
          <button className="button icon" aria-label={`Remove ${name}`} onClick={() => removeMatrix(name)}>
            <X aria-hidden />
          </button>
        </div>
      ))}
      <button className="button outlined" onClick={() => chooseDataFile({ use: 'matrix' })}>
        <FileUp aria-hidden />
        Load a matrix…
      </button>
    </div>
  );
}
