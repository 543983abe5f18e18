import { expect, it } from 'vitest';
import { diagram } from '../../../test/support/models.ts';
import { sceneOf } from '../../../test/support/scenes.ts';

it('writes a rate only where it begins', () => {
  const model = diagram(
    {
      x: ['Sine'],
      down: ['Downsample'],
      gain: ['Gain'],
      up: ['Upsample'],
      y: ['Output'],
      slow: ['Sine', { sampleRate: 2 }],
      z: ['Output'],
    },
    ['x -> down', 'down -> gain', 'gain -> up', 'up -> y', 'slow -> z'],
  );
  const blocks = model.blocks.map((block, i) => ({ ...block, position: { x: 200 * i, y: 0 } }));
  const { nets } = sceneOf({ ...model, blocks, simulation: { sampleRate: 8 } });
  expect(Object.fromEntries([...nets].map(([key, { label }]) => [key, label.type]))).toEqual({
    'x.out': 'double',
    'down.out': 'double · 4 Hz',
    'gain.out': 'double',
    'up.out': 'double · 8 Hz',
    'slow.out': 'double · 2 Hz',
  });
});
