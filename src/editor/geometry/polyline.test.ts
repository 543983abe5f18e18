import { expect, test } from 'vitest';
import { afterParting } from './polyline.ts';

const line = (text) => text.split(' ').map((pair) => ({ x: +pair.split(',')[0], y: +pair.split(',')[1] }));

test.each([
  ['turns off the other', '0,0 40,0 40,50', '0,0 90,0', '40,0 40,50'],
  ['goes on where the other turns', '0,0 90,0', '0,0 40,0 40,50', '40,0 90,0'],
  ['turns the other way', '0,0 40,0 40,50', '0,0 40,0 40,-50', '40,0 40,50'],
  ['parts after a shared corner', '0,0 40,0 40,90 70,90', '0,0 40,0 40,50 70,50', '40,50 40,90 70,90'],
  ['ends on the other, and keeps a run for its arrow', '0,0 40,0', '0,0 90,0', '0,0 40,0'],
])('what is left of a line that %s', (_, own, other, rest) => {
  expect(afterParting(line(own), line(other))).toEqual(line(rest));
});
