import type { Phase } from '../../engine/block.ts';

/**
 * The last phase of a block that counts its output samples between one input and the next.
 * It runs while the block is not active too, or else a pause would leave the count out of step with the input for good.
 */
export function keepingTime<Params, State>(advance: (state: State) => void): Phase<Params, State> {
  return { reads: [], writes: ['out'], keepsTime: true, run: (_k, _block, state) => advance(state) };
}
