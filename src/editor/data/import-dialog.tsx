import { type ReactElement, useState } from 'react';
import { rateText } from '../../engine/check/rates.ts';
import { counted, type ReadOptions } from '../../formats/data-array.ts';
import { shapeText, sizeOf } from '../../numerics/matrix.ts';
import { Field } from '../inspector/field.tsx';
import { currentModel } from '../store/model-store.ts';
import { closeOverlay } from '../store/overlay.ts';
import { Dialog } from '../widgets/dialog.tsx';
import {
  addMatrix,
  addSignal,
  bytesKept,
  type Destination,
  matrixNameFault,
  nameFrom,
} from './adding-data.ts';
import type { Preview, Use } from './data-reader.ts';
import { Outline, PreviewLines, PreviewTable } from './preview-parts.tsx';
import { ReadChoices } from './read-choices.tsx';
import { messageOf, usePreview } from './use-preview.ts';
import './data.css';

const USES = { signal: 'A signal, from a FileSource block', matrix: 'A matrix in the context' } as const;

function summaryOf(result: NonNullable<Preview['result']>, use: Use): string {
  const { length, complex, sampleRate } = result;
  const kind = complex ? 'complex' : 'real';
  if (use === 'matrix') return `A ${shapeText(result)} ${kind} matrix`;
  const samples = `${counted(length, `${kind} sample`)}${sizeOf(result) > 1 ? ` of ${shapeText(result)}` : ''}`;
  return sampleRate
    ? `${samples} at ${rateText(sampleRate)}, ${Number((length / sampleRate).toPrecision(3))} s`
    : samples;
}

export function ImportDialog({ file, destination }: { file: File; destination: Destination }): ReactElement {
  const [use, setUse] = useState(destination.use ?? 'signal');
  const [options, setOptions] = useState<ReadOptions>({});
  const [typedName, setTypedName] = useState<string>();
  // A rate that the user has set is not replaced unasked.
  const [fitsRun, setFitsRun] = useState(
    currentModel().blocks.length === 0 || currentModel().simulation?.sampleRate === undefined,
  );
  const [failure, setFailure] = useState<{ message: string; options: ReadOptions }>();
  const [isAdding, setIsAdding] = useState(false);
  const { reader, preview, isBusy } = usePreview(file, use, options);
  const { array, result, lines } = preview ?? {};
  const name = typedName ?? nameFrom(array?.variable ?? file.name.replace(/\.[^.]*$/, ''));
  const nameFault = use === 'matrix' ? matrixNameFault(name) : undefined;
  const fault = preview?.fault?.message ?? (failure?.options === options ? failure.message : nameFault);
  const used = options.columns?.split(',').map((number) => Number(number) - 1) ?? result?.used;

  async function add(): Promise<void> {
    if (!reader) return;
    setIsAdding(true);
    try {
      const data = await reader.embed(
        use,
        options,
        bytesKept(destination, use === 'matrix' ? name : undefined),
      );
      closeOverlay();
      if (use === 'matrix') addMatrix(name, data);
      else addSignal(data, name, destination, fitsRun);
    } catch (error) {
      setFailure({ message: messageOf(error), options });
      setIsAdding(false);
    }
  }

  return (
    <Dialog title={`Import ${file.name}`}>
      <form
        className="data-dialog"
        aria-busy={isBusy || isAdding}
        onSubmit={(event) => {
          event.preventDefault();
          void add();
        }}
      >
        {!destination.use && (
          <div className="data-uses" role="radiogroup" aria-label="Use it as">
            {(['signal', 'matrix'] as const).map((each) => (
              <label key={each}>
                <input type="radio" name="use" checked={use === each} onChange={() => setUse(each)} />
                {USES[each]}
              </label>
            ))}
          </div>
        )}
        <p className="muted">{preview ? array?.description : 'Reading…'}</p>
        {lines && <PreviewLines lines={lines} />}
        {array && array.columns.length > 0 && (
          <PreviewTable
            array={array}
            used={used}
            onChoose={
              array.columns.length > 1 && (used || !result)
                ? (columns) => setOptions({ ...options, columns: columns.map((column) => column + 1).join() })
                : undefined
            }
          />
        )}
        {preview && <ReadChoices preview={preview} use={use} options={options} onChange={setOptions} />}
        {result && (
          <div className="data-result" role="status">
            <strong>{summaryOf(result, use)}</strong>
            <Outline outlines={result.outlines} />
            {result.warnings.map((warning) => (
              <p key={warning} className="data-warning">
                {warning}
              </p>
            ))}
          </div>
        )}
        {fault && (
          <p className="data-fault" role="alert">
            {fault}
          </p>
        )}
        <div className="data-footer">
          {result && use === 'signal' && (
            <label>
              <input
                type="checkbox"
                checked={fitsRun}
                onChange={({ target }) => setFitsRun(target.checked)}
              />
              Run the model for {counted(result.length, 'step')}
              {result.sampleRate && ` at ${rateText(result.sampleRate)}`}
            </label>
          )}
          {use === 'matrix' && (
            <Field name="matrixName" label="Name">
              {(control) => (
                <input
                  {...control}
                  className="input code"
                  aria-invalid={Boolean(nameFault)}
                  value={name}
                  onChange={({ target }) => setTypedName(target.value.trim())}
                />
              )}
            </Field>
          )}
          <button type="button" className="button outlined" onClick={closeOverlay}>
            Cancel
          </button>
          <button className="button primary" disabled={!result || isBusy || isAdding || Boolean(nameFault)}>
            {use === 'matrix'
              ? `${Object.hasOwn(currentModel().data ?? {}, name) ? 'Replace' : 'Load'} matrix`
              : destination.block
                ? 'Use these samples'
                : 'Add block'}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
