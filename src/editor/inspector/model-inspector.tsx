import type { ReactElement } from 'react';
import { DEFAULT_SAMPLE_RATE, DEFAULT_STEPS } from '../../engine/check/index.ts';
import { LoadedMatrices } from '../data/data-fields.tsx';
import { setOptional } from '../edits/operations.ts';
import { useCheckStore } from '../store/check-store.ts';
import { edit } from '../store/model-store.ts';
import { DraftField } from '../widgets/draft-field.tsx';
import { ExpressionInput } from './expression/expression-input.tsx';
import { briefValue, valueNote } from './expression/value-note.ts';
import { Field } from './field.tsx';
import { writtenFrom } from './parameter-field.tsx';
import { Facts, Fold, Section } from './sections.tsx';

const RUN_SETTINGS = [
  { name: 'sampleRate', label: 'Sample rate (Hz)', initial: DEFAULT_SAMPLE_RATE, help: 'Steps per second.' },
  { name: 'steps', label: 'Steps', initial: DEFAULT_STEPS, help: 'How many steps a run takes.' },
] as const;

function setRunSetting(name: 'sampleRate' | 'steps', text: string): void {
  const value = writtenFrom(text);
  edit((model) => {
    setOptional((model.simulation ??= {}), name, typeof value === 'boolean' ? undefined : value);
    if (Object.keys(model.simulation).length === 0) delete model.simulation;
  });
}

function setContext(text: string): void {
  edit((model) => setOptional(model, 'context', text.trim() ? text.trimEnd().split('\n') : undefined));
}

/** What the inspector shows when nothing is selected. */
export function ModelInspector(): ReactElement {
  const { model, checked } = useCheckStore();
  const faults = checked.diagnostics.filter(({ block }) => block === undefined);
  const lines = model.context ?? [];
  return (
    <>
      <div className="inspector-header">
        <DraftField
          className="input inspector-name"
          aria-label="Model name"
          placeholder="Untitled"
          value={model.name ?? ''}
          onCommit={(name) => edit((draft) => setOptional(draft, 'name', name.trim() || undefined))}
        />
        <DraftField
          className="input inspector-description"
          aria-label="Description"
          placeholder="Say what this model shows"
          rows={1}
          value={model.description ?? ''}
          onCommit={(text) => edit((draft) => setOptional(draft, 'description', text.trim() || undefined))}
        />
      </div>
      <Section title="Run">
        {RUN_SETTINGS.map(({ name, label, initial, help }) => (
          <Field
            key={name}
            name={name}
            label={label}
            help={help}
            note={valueNote(String(model.simulation?.[name] ?? initial), checked.scope)}
            faults={faults.filter(({ parameter }) => parameter === name)}
          >
            {(control) => (
              <ExpressionInput
                {...control}
                scope={checked.scope}
                className="input code"
                value={String(model.simulation?.[name] ?? initial)}
                onCommit={(text) => setRunSetting(name, text)}
              />
            )}
          </Field>
        ))}
      </Section>
      <Section>
        <Field
          name="context"
          label="Context"
          help="One assignment a line, in MATLAB syntax. Any parameter can use these names."
          faults={faults.filter(({ line }) => line !== undefined)}
        >
          {(control) => (
            <ExpressionInput
              {...control}
              assigns
              scope={checked.scope}
              className="input code context"
              rows={Math.min(16, Math.max(5, lines.length + 1))}
              placeholder={'% Names for parameters to use\nfs = 8000\n[b, a] = butter(4, 0.2)'}
              value={lines.join('\n')}
              onCommit={setContext}
            />
          )}
        </Field>
        <LoadedMatrices />
      </Section>
      {checked.scope.size > 0 && (
        <div className="context-values">
          <Fold title="Values" open>
            <Facts
              facts={[...checked.scope].map(([label, value]) => ({ label, value: briefValue(value) }))}
            />
          </Fold>
        </div>
      )}
    </>
  );
}
