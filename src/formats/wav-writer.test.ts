import { expect, it } from 'vitest';
import { writeWav } from './wav-writer.ts';

function parse(bytes) {
  const file = Buffer.from(bytes);
  const start = file.indexOf('data');
  const header = [file.readUInt16LE(20), file.readUInt16LE(22), file.readUInt32LE(24), file.readUInt16LE(34)];
  return { header, data: file.subarray(start + 8, start + 8 + file.readUInt32LE(start + 4)).toString('hex') };
}

it('interleaves 16-bit channels, and clips at full scale', () => {
  const channels = [Float64Array.of(0.5, 2), Float64Array.of(-(2 ** -15), -2)];
  expect(parse(writeWav(channels, 8000, 'pcm16'))).toEqual({
    header: [1, 2, 8000, 16],
    data: '0040ffffff7f0080',
  });
});

it('writes 24-bit and floating-point samples', () => {
  const channels = [Float64Array.of(-0.5, 2)];
  expect(parse(writeWav(channels, 44100, 'pcm24'))).toEqual({
    header: [1, 1, 44100, 24],
    data: '0000c0ffff7f',
  });
  expect(parse(writeWav(channels, 44100, 'float32'))).toEqual({
    header: [3, 1, 44100, 32],
    data: '000000bf00000040',
  });
});

it('refuses a rate that the format cannot hold', () => {
  expect(() => writeWav([Float64Array.of(0)], 0.1, 'pcm16')).toThrow(/rate of 0.1 Hz/);
});
