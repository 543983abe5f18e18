import { useMemo, useState, type ReactElement } from 'react';
import type { CheckedBlock } from '../../engine/check/index.ts';
import type { Embedded } from '../../engine/embedded-data.ts';
import type { ModelBlock } from '../../engine/model/index.ts';
import type { ParamSpec } from '../../engine/params.ts';
import { casting, type TypeSetting } from '../../engine/type-params.ts';
import { DataField } from '../data/data-fields.tsx';
import { setParameters } from '../edits/properties.ts';
import { useCheckStore } from '../store/check-store.ts';
import { ParameterField } from './parameter-field.tsx';
import { Fold, Section } from './sections.tsx';
import { resolvedTypes } from './types/resolved-type.ts';

type Entry = [name: string, spec: ParamSpec];

/** The setting that takes a block to fixed point, which is never folded away for being unused. */
const MAIN_TYPES = ['outputType', 'dataType'];

const ENABLED_SUBSYSTEM = {
  label: 'Enabled subsystem',
  help: 'Adds a boolean input. While it is false, everything inside holds its state and outputs.',
  advanced: false,
};

function isForFixedPoint([name, { kind }]: Entry): boolean {
  return Object.hasOwn(casting, name) || (kind === 'type' && !MAIN_TYPES.includes(name));
}

function usesFixedPoint({ inputs, outputs, params }: CheckedBlock): boolean {
  const named = MAIN_TYPES.map((name) => (params[name] as TypeSetting | undefined)?.value);
  const types = [...Object.values({ ...inputs }), ...Object.values({ ...outputs })].map(({ type }) => type);
  return [...named, ...types].some(
    (type) => typeof type === 'object' && (type.kind === 'fixed' || type.kind === 'open'),
  );
}

/** A block's parameters. Those that are rarely needed are folded away, as are those of fixed point until the block meets it. */
export function Settings({ block, checked }: { block: ModelBlock; checked: CheckedBlock }): ReactElement {
  const { definition, params } = checked;
  const diagnostics = useCheckStore((state) => state.checked.diagnostics);
  const types = useMemo(() => resolvedTypes(checked), [checked]);
  const faultsOf = (name: string): typeof diagnostics =>
    diagnostics.filter((fault) => fault.block === checked.id && fault.parameter === name);
  const isSet = ([name]: Entry): boolean => block.params?.[name] !== undefined;
  const shown = Object.entries(definition?.params ?? {})
    .filter(([name, spec]) => (spec.visible?.(params) ?? true) || faultsOf(name).length > 0)
    .map(([name, spec]): Entry => [name, checked.innerScope ? { ...spec, ...ENABLED_SUBSYSTEM } : spec]);

  // Once shown they stay, so that no field leaves from under the cursor.
  const [showsFixedPoint, setShowsFixedPoint] = useState(() => shown.filter(isForFixedPoint).some(isSet));
  if (!showsFixedPoint && usesFixedPoint(checked)) setShowsFixedPoint(true);
  const folded = shown.filter((entry) => entry[1].advanced || (!showsFixedPoint && isForFixedPoint(entry)));
  const usual = shown.filter((entry) => !folded.includes(entry));

  const field = ([name, spec]: Entry): ReactElement =>
    spec.kind === 'data' ? (
      <DataField
        key={name}
        block={block.id}
        name={name}
        samples={params[name] as Embedded | undefined}
        faults={faultsOf(name)}
      />
    ) : (
      <ParameterField
        key={name}
        block={checked}
        name={name}
        spec={spec}
        resolved={types.get(name)}
        faults={faultsOf(name)}
        onChange={(value, options) => setParameters(block.id, { [name]: value }, options)}
      />
    );
  return (
    <>
      {usual.length > 0 && <Section>{usual.map(field)}</Section>}
      {folded.length > 0 && (
        <Fold
          title="More settings"
          open={folded.some((entry) => isSet(entry) || faultsOf(entry[0]).length > 0)}
        >
          {folded.map(field)}
        </Fold>
      )}
    </>
  );
}
