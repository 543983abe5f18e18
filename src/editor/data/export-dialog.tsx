import { type ReactElement, useState } from 'react';
import { rateText } from '../../engine/check/rates.ts';
import { specText } from '../../engine/signal-spec.ts';
import { channelName } from '../../formats/csv-writer.ts';
import { counted } from '../../formats/data-array.ts';
import { EXPORT_FORMATS } from '../../formats/export/index.ts';
import { WAV_ENCODINGS, type WavEncoding } from '../../formats/wav-writer.ts';
import { download, fileStem } from '../documents/download.ts';
import { Field } from '../inspector/field.tsx';
import { inSlices } from '../plots/schedule.ts';
import { useRunStore } from '../run/run-store.ts';
import { currentModel } from '../store/model-store.ts';
import { notify } from '../store/notices.ts';
import { closeOverlay } from '../store/overlay.ts';
import { Dialog } from '../widgets/dialog.tsx';
import { resultsFile, type ResultSignal } from './results-file.ts';
import { messageOf } from './use-preview.ts';
import './data.css';

function usualSignals(signals: readonly ResultSignal[]): ResultSignal[] {
  const outputs = signals.filter(({ kind }) => kind === 'output');
  return outputs.length > 0 ? outputs : [...signals];
}

export function ExportDialog(): ReactElement {
  // As they were when it opened, though a continuous run goes on.
  const [{ signals, isStale }] = useState(() => {
    const { result, isStale: stale } = useRunStore.getState();
    return {
      signals: (result?.channels ?? []).map((channel) => ({ ...channel, name: channelName(channel) })),
      isStale: stale,
    };
  });
  const [extension, setExtension] = useState('csv');
  const [ticked, setTicked] = useState(() => usualSignals(signals));
  const [wav, setWav] = useState<WavEncoding>();
  const [fault, setFault] = useState<string>();
  const [isBusy, setIsBusy] = useState(false);
  const format = EXPORT_FORMATS[extension];
  const chosen = format.holdsOneSignal ? ticked.slice(0, 1) : ticked;
  const toggle = (signal: ResultSignal): void =>
    setTicked(
      format.holdsOneSignal
        ? [signal]
        : signals.filter((each) => ticked.includes(each) !== (each === signal)),
    );

  async function save(): Promise<void> {
    setIsBusy(true);
    const warnings: string[] = [];
    try {
      const file = await inSlices(
        resultsFile(chosen, format, { wav, warn: (message) => warnings.push(message) }),
      );
      download(`${fileStem(currentModel().name)}.${extension}`, file);
      closeOverlay();
      if (warnings.length > 0)
        notify({ kind: 'error', title: 'The exported file is not exact', details: warnings });
    } catch (error) {
      setFault(messageOf(error));
      setIsBusy(false);
    }
  }

  return (
    <Dialog title="Export results">
      <form
        className="data-dialog"
        aria-busy={isBusy}
        onChange={() => setFault(undefined)}
        onSubmit={(event) => {
          event.preventDefault();
          void save();
        }}
      >
        <fieldset className="data-list">
          <legend className="caption">Format</legend>
          {Object.entries(EXPORT_FORMATS).map(([each, { label, summary }]) => (
            <label key={each}>
              <input
                type="radio"
                name="format"
                value={each}
                checked={each === extension}
                onChange={() => setExtension(each)}
              />
              <strong>{label}</strong>
              <span className="muted">{summary}</span>
            </label>
          ))}
        </fieldset>
        <fieldset className="data-list">
          <legend className="caption">Signals</legend>
          {signals.map((signal, index) => (
            <label key={index}>
              <input
                type={format.holdsOneSignal ? 'radio' : 'checkbox'}
                name="signal"
                value={signal.name}
                checked={chosen.includes(signal)}
                onChange={() => toggle(signal)}
              />
              <strong>{signal.name}</strong>
              <span className="muted">
                {specText(signal.spec)}, {counted(signal.length, 'sample')} at {rateText(signal.sampleRate)}
              </span>
            </label>
          ))}
        </fieldset>
        {isStale && (
          <p className="data-warning">
            The model has changed since this run. Run it again for its present results.
          </p>
        )}
        {fault && (
          <p className="data-fault" role="alert">
            {fault}
          </p>
        )}
        <div className="data-footer">
          {extension === 'wav' && (
            <Field name="wav" label="Encoding">
              {(control) => (
                <select
                  {...control}
                  className="input"
                  value={wav ?? ''}
                  onChange={({ target }) => setWav(WAV_ENCODINGS.find((each) => each === target.value))}
                >
                  <option value="">To suit the type</option>
                  {WAV_ENCODINGS.map((each) => (
                    <option key={each}>{each}</option>
                  ))}
                </select>
              )}
            </Field>
          )}
          <button type="button" className="button outlined" onClick={closeOverlay}>
            Cancel
          </button>
          <button className="button primary" disabled={chosen.length === 0 || isBusy}>
            {isBusy ? 'Writing…' : 'Export'}
          </button>
        </div>
      </form>
    </Dialog>
  );
}
