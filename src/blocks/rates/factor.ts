import { integer, type ParamSpec } from '../../engine/params.ts';

export function rateFactor(help: string, most = 2 ** 30): ParamSpec<number> {
  return integer(2, { label: 'Factor', help, least: 1, most });
}
