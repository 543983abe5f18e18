import type { AnalysisParams } from '../../../blocks/instruments/analysis.ts';
import { type DataType, isFloat } from '../../../numerics/data-type.ts';
import { formatNumber } from '../../../numerics/expression/format-value.ts';
import { decibels, type Sequence, Welch } from '../../../numerics/spectrum/welch.ts';
import { makeWindow } from '../../../numerics/windows.ts';
import { type Lane, seriesOf } from '../series.ts';

/** Stands for the level of no power at all, which has no place on an axis. */
export const FLOOR_DECIBELS = -400;
export const SHORTEST_SEGMENT = 4;

export function sequenceOf(lane: Lane): Sequence {
  return {
    length: lane.length,
    re: seriesOf(lane, 'real').at,
    ...(lane.signal.im && { im: seriesOf(lane, 'imaginary').at }),
  };
}

export function halfRange(type: DataType): number {
  return isFloat(type) || type.kind === 'boolean' ? 1 : 2 ** (type.wordLength - 1 - type.fractionLength);
}

/** The samples that a lane will have by the end of its run. */
export function capacityOf({ signal, rate }: Lane): number {
  return Math.round((signal.capacity * rate) / signal.sampleRate);
}

export function powerOfTwoBelow(limit: number): number {
  return 2 ** Math.floor(Math.log2(Math.max(1, limit)));
}

export interface Levels {
  readonly title: string;
  readonly unit: string;
  /** A power or a density of a lane, in dB. */
  of(power: number, lane: Lane): number;
}

/** All of a plot's lanes are measured against the full scale of its first, so that they can be compared. */
export function levelsOf({ signal }: Lane, params: AnalysisParams): Levels {
  const floored = (power: number): number => Math.max(FLOOR_DECIBELS, decibels(power));
  if (params.units === 'density') return { title: 'Density (dB/Hz)', unit: 'dB/Hz', of: floored };
  const fullScale = params.fullScale ?? halfRange(signal.spec.type);
  return {
    title: fullScale === 1 ? 'Power (dBFS)' : `dBFS (FS = ${formatNumber(fullScale, 4)})`,
    unit: 'dBFS',
    of: (power, lane) => floored(power / (fullScale ** 2 * (lane.signal.im ? 1 : 0.5))),
  };
}

export function welchOf(lane: Lane, segment: number, params: AnalysisParams, isOneSided: boolean): Welch {
  const window = makeWindow(params.window, segment, { sampling: 'periodic', beta: params.beta });
  const hop = segment - Math.floor((segment * params.overlap) / 100);
  return new Welch(window, hop, {
    scaling: params.units === 'density' ? 'density' : 'power',
    sampleRate: lane.rate,
    isOneSided,
  });
}
