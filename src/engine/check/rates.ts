import {
  compareRationals,
  ONE,
  over,
  type Rational,
  scaled,
  simplestFraction,
  times,
} from '../../numerics/rational.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import type { CheckedBlock } from './checked-model.ts';

/** The furthest that a source's own rate may be from the model's, either way. */
const MOST_RATE_RATIO = 1e12;

export function rateText(hertz: number): string {
  const [unit, scale] = hertz >= 1e6 ? ['MHz', 1e6] : hertz >= 1e3 ? ['kHz', 1e3] : ['Hz', 1];
  return `${Number((hertz / scale).toPrecision(6))} ${unit}`;
}

function ratioOf({ definition, inputs = {}, params }: CheckedBlock): Rational {
  return definition?.rateRatio?.(inputs, params) ?? ONE;
}

function fitsAnyRate({ definition, sources, ports }: CheckedBlock): boolean {
  if (!definition) return false;
  if (sources.size === 0) return definition.anyRate === true;
  const timeless = !definition.state && !definition.rateRatio && !definition.role && ports.outputs.length > 0;
  return timeless && [...sources.values()].every((source) => source.block.anyRate);
}

function decide(block: CheckedBlock, inputRate: Rational): CheckedBlock {
  return Object.assign(block, { inputRate, outputRate: times(inputRate, ratioOf(block)) });
}

function undecided(block: CheckedBlock): boolean {
  return block.outputs !== undefined && !block.anyRate && !block.inputRate;
}

/** Carries rates downstream from the decided blocks as far as it can, and upstream only where that leaves a gap. */
function spread(decided: CheckedBlock[]): void {
  for (let [down, up] = [0, 0]; up < decided.length;) {
    if (down < decided.length) {
      const { consumers, outputRate = ONE } = decided[down++];
      for (const consumer of consumers) if (undecided(consumer)) decided.push(decide(consumer, outputRate));
    } else {
      const { sources, inputRate = ONE } = decided[up++];
      for (const { block } of sources.values()) {
        if (undecided(block)) decided.push(decide(block, over(inputRate, ratioOf(block))));
      }
    }
  }
}

function mismatch(block: CheckedBlock, sampleRate: number): Diagnostic | undefined {
  const { inputRate } = block;
  if (!inputRate) return undefined;
  const timed = [...block.sources].flatMap(([port, { block: source }]) =>
    !source.anyRate && source.outputRate ? [{ port, rate: source.outputRate }] : [],
  );
  const odd = timed.find(({ rate }) => compareRationals(rate, inputRate) !== 0);
  if (!odd) return undefined;
  const usual = timed.find(({ rate }) => compareRationals(rate, inputRate) === 0)?.port ?? 'the block';
  const [oddText, usualText] = [odd.rate, inputRate].map((rate) => rateText(scaled(sampleRate, rate)));
  const message = `${usual} runs at ${usualText} but ${odd.port} at ${oddText}. Bring them to one rate with Upsample or Downsample.`;
  return blockFault(block.id, 'rate-mismatch', message, { port: odd.port });
}

/** Gives a rate to every block whose signals are known. The blocks come sources first. */
export function inferRates(
  ordered: readonly CheckedBlock[],
  sampleRate: number,
  diagnostics: Diagnostic[],
): void {
  const blocks = ordered.filter((block) => block.outputs);
  const sources: CheckedBlock[] = [];
  for (const block of blocks) {
    block.anyRate = fitsAnyRate(block);
    const own = block.definition?.sourceRate?.(block.params);
    if (own === undefined) {
      if (block.sources.size === 0 && !block.anyRate) sources.push(decide(block, ONE));
    } else if (Math.max(own / sampleRate, sampleRate / own) <= MOST_RATE_RATIO) {
      sources.push(decide(block, simplestFraction(own / sampleRate)));
    } else {
      const message = `Its rate differs from the model's by more than a factor of ${MOST_RATE_RATIO.toExponential()}. Bring them closer.`;
      diagnostics.push(blockFault(block.id, 'limit', message));
    }
  }
  spread(sources);
  for (const block of blocks) if (undecided(block)) spread([decide(block, ONE)]);
  for (const block of blocks.toReversed()) {
    if (!block.anyRate) continue;
    const wanted = [...block.consumers].flatMap((consumer) => consumer.inputRate ?? []);
    decide(block, wanted.sort(compareRationals).at(-1) ?? ONE);
  }
  for (const block of blocks) {
    const fault = mismatch(block, sampleRate);
    if (fault) diagnostics.push(fault);
  }
}
