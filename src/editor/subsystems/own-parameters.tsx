import { Plus, X } from 'lucide-react';
import { useId, useMemo, useState, type ReactElement } from 'react';
import type { CheckedBlock, CheckedModel } from '../../engine/check/index.ts';
import type { ModelBlock } from '../../engine/model/index.ts';
import { matrix, NAME_RULE, type Written } from '../../engine/params.ts';
import { writeParameter } from '../edits/operations.ts';
import { ParameterField, writtenFrom } from '../inspector/parameter-field.tsx';
import { Section } from '../inspector/sections.tsx';
import { useCheckStore } from '../store/check-store.ts';
import { edit } from '../store/model-store.ts';
import { ownParameters, replaceOuterNames } from './names.ts';
import { blockAt, pathOf } from './paths.ts';

const HELP = 'A name for the blocks inside. Its value may use the names outside.';

function write(subsystem: CheckedBlock, name: string, value: Written | undefined): void {
  edit((model) => {
    const block = blockAt(model, pathOf(subsystem));
    if (block) writeParameter(block, name, value);
  });
}

/** The names that the blocks inside take from further out, each of which could be a parameter. */
function borrowedNames({ diagram }: ModelBlock, subsystem: CheckedBlock, checked: CheckedModel): string[] {
  const names = new Set<string>();
  replaceOuterNames(structuredClone(diagram) ?? { blocks: [] }, subsystem.id, checked, (name) => {
    if (subsystem.scope.has(name) && !Object.hasOwn(subsystem.written, name)) names.add(name);
    return name;
  });
  return [...names].sort();
}

function NewParameter({ subsystem }: { subsystem: CheckedBlock }): ReactElement {
  const [text, setText] = useState('');
  const [fault, setFault] = useState<string>();
  const id = useId();
  function add(): void {
    const [, name, value = ''] = /^\s*([A-Za-z]\w*)\s*(?:=(.*))?$/.exec(text) ?? [];
    if (!name) return setFault(`Write a name and its value, such as k = 0.5. ${NAME_RULE}`);
    if (name in subsystem.written) return setFault(`${name} is taken. Choose another name.`);
    write(subsystem, name, writtenFrom(value) ?? 0);
    setText('');
  }
  return (
    <div className="new-parameter">
      <input
        className="input code"
        aria-label="New parameter"
        aria-invalid={fault !== undefined}
        aria-describedby={id}
        placeholder="k = 0.5"
        spellCheck={false}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setFault(undefined);
        }}
        onKeyDown={({ key }) => key === 'Enter' && add()}
      />
      <button className="button outlined" onClick={add}>
        Add
      </button>
      <p id={id} className={fault ? 'field-fault' : 'muted'}>
        {fault ?? HELP}
      </p>
    </div>
  );
}

export function OwnParameters({ subsystem }: { subsystem: CheckedBlock }): ReactElement {
  const { model, checked } = useCheckStore();
  const block = blockAt(model, pathOf(subsystem));
  const names = (block ? ownParameters(block) : []).map(([name]) => name).sort();
  const borrowed = useMemo(
    () => (block ? borrowedNames(block, subsystem, checked) : []),
    [block, subsystem, checked],
  );
  return (
    <Section title={`Parameters of ${pathOf(subsystem).at(-1)}`}>
      {names.map((name) => (
        <ParameterField
          key={name}
          block={subsystem}
          name={name}
          spec={matrix('', { label: name, help: HELP })}
          faults={checked.diagnostics.filter(
            (fault) => fault.block === subsystem.id && fault.parameter === name,
          )}
          action={
            <button
              className="field-action"
              aria-label={`Remove ${name}`}
              title="Remove"
              onClick={() => write(subsystem, name, undefined)}
            >
              <X aria-hidden />
            </button>
          }
          onChange={(value) => value !== undefined && write(subsystem, name, value)}
        />
      ))}
      <NewParameter subsystem={subsystem} />
      {borrowed.length > 0 && (
        <div className="chips" role="group" aria-label="Names used from outside">
          <span className="muted">It also uses</span>
          {borrowed.map((name) => (
            <button
              key={name}
              aria-label={`Make ${name} a parameter`}
              title="Make it a parameter"
              onClick={() => write(subsystem, name, name)}
            >
              <Plus aria-hidden />
              {name}
            </button>
          ))}
        </div>
      )}
    </Section>
  );
}
