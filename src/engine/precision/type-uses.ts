import { type DataType, sameType } from '../../numerics/data-type.ts';
import { withLapack } from '../../numerics/lapack/index.ts';
import type { Matrix } from '../../numerics/matrix.ts';
import { compile } from '../compile/index.ts';
import type { TypeSetting } from '../type-params.ts';
import { keyOf } from './changes.ts';
import { activeBlocks, check, parametersOfKind, type Subject } from './subject.ts';

/** What one type parameter comes to inside its block. */
export interface TypeUse {
  readonly block: string;
  readonly parameter: string;
  readonly setting: TypeSetting['value'];
  /** Several, where a rule gives each section of a filter its own. */
  readonly types: DataType[];
  /** The outputs that have this type. */
  ports: string[];
  /** The coefficients or constants that it holds, each set with the type that it got. */
  readonly constants: { readonly values: Matrix; readonly type: DataType }[];
}

/** Finds the use of every type parameter, by `keyOf` its block and name. It has the blocks resolve their types once more, and listens. */
export async function typeUses(subject: Subject): Promise<Map<string, TypeUse>> {
  const checked = await check(subject);
  const uses = new Map<string, TypeUse>();
  for (const block of activeBlocks(checked)) {
    const setBy = new Map<DataType, TypeUse>();
    const listening = parametersOfKind(block, 'type').map((parameter) => {
      const setting = block.params[parameter] as TypeSetting;
      const use: TypeUse = {
        block: block.id,
        parameter,
        setting: setting.value,
        types: [],
        ports: [],
        constants: [],
      };
      uses.set(keyOf(block.id, parameter), use);
      const onResolve = (type: DataType, values?: Matrix): void => {
        setBy.set(type, use);
        if (!use.types.some((known) => sameType(known, type))) use.types.push(type);
        if (values && !use.constants.some((known) => sameValues(known.values, values)))
          use.constants.push({ values, type });
      };
      return [parameter, { ...setting, onResolve }];
    });
    if (listening.length === 0) continue;
    Object.assign(block, { params: { ...block.params, ...Object.fromEntries(listening) } });
    const outputs = await withLapack(() => block.definition?.infer(block.inputs ?? {}, block.params));
    for (const [port, { type }] of Object.entries(outputs ?? {})) setBy.get(type)?.ports.push(port);
  }
  await withLapack(() => compile(checked));
  return uses;
}

function sameValues(a: Matrix, b: Matrix): boolean {
  const same = (x?: ArrayLike<number>, y?: ArrayLike<number>): boolean =>
    x === y || (x?.length === y?.length && Array.from(x ?? []).every((value, i) => Object.is(value, y?.[i])));
  return same(a.re, b.re) && same(a.im, b.im);
}
