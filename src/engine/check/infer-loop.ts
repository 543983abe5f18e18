import { DOUBLE, isFloat } from '../../numerics/data-type.ts';
import { ACTIVATION_PORT } from '../block.ts';
import { blockFault, type Diagnostic } from '../diagnostic.ts';
import { type ByPort, sameSpec, type SignalSpec, signalSpec } from '../signal-spec.ts';
import type { CheckedBlock } from './checked-model.ts';
import { nameList } from './components.ts';
import { inferBlock, specOf } from './infer-block.ts';

// Types go round a loop by iteration: guess the fed-back inputs of one block, go round, and repeat until nothing changes.
// A wrong first guess can give a false fault, so a few starting points are tried before one is believed.
const MOST_STARTS = 8;
const SPARE_ROUNDS = 24;

type Loop = readonly CheckedBlock[];

/** A known data input, whose type is the best guess for the block's other inputs. */
function knownSibling(block: CheckedBlock): SignalSpec | undefined {
  return [...block.sources]
    .filter(([port]) => port !== ACTIVATION_PORT && !block.ports.controls?.includes(port))
    .map(([, source]) => specOf(source))
    .find((spec) => spec && spec.type.kind !== 'boolean');
}

/** Double is guessed only in a loop that nothing enters, since a floating guess would confirm itself. */
function guessFor(block: CheckedBlock, loop: Loop, withShape: boolean): SignalSpec {
  const sibling = knownSibling(block);
  if (sibling && withShape) return sibling;
  const known = sibling ?? knownSibling(loop.find(knownSibling) ?? block);
  return signalSpec(known?.type ?? DOUBLE);
}

function hasDelay({ definition }: CheckedBlock): boolean {
  return definition?.state !== undefined;
}

/** The blocks still unknown, best starting point first. */
function startingPoints(loop: Loop): CheckedBlock[] {
  const ranked: CheckedBlock[][] = [[], [], []];
  for (const block of loop)
    if (!block.outputs) ranked[knownSibling(block) ? 0 : hasDelay(block) ? 1 : 2].push(block);
  return ranked.flat();
}

function forget(loop: Loop): void {
  for (const block of loop) Object.assign(block, { inputs: undefined, outputs: undefined });
}

interface FirstRound {
  readonly order: CheckedBlock[];
  readonly guesses: number;
}

/** Gives every block some outputs, guessing as seldom as it can. */
function firstRound(loop: Loop, start: CheckedBlock, withShape: boolean): FirstRound | Diagnostic {
  const members = new Set(loop);
  const order: CheckedBlock[] = [];
  /** Blocks that a known signal has reached, which spare each guess a search of the whole loop. */
  const waiting = new Set([start]);
  let firstFault: Diagnostic | undefined;
  const guess = (block: CheckedBlock): boolean => {
    const fault = inferBlock(block, guessFor(block, loop, withShape));
    firstFault ??= fault;
    return !fault;
  };
  const nextGuess = (): CheckedBlock | undefined => {
    for (const block of waiting) if ((block === start || knownSibling(block)) && guess(block)) return block;
    return order.length > 0 ? startingPoints(loop).find(guess) : undefined;
  };
  let guesses = 0;
  for (; order.length < loop.length; guesses++, firstFault = undefined) {
    const guessed = nextGuess();
    if (!guessed) return firstFault as Diagnostic;
    for (let next = order.push(guessed) - 1; next < order.length; next++) {
      waiting.delete(order[next]);
      for (const consumer of order[next].consumers) {
        if (!members.has(consumer) || consumer.outputs) continue;
        // A fault here may be the guess's. If it is real, a later guess or round meets it again.
        inferBlock(consumer);
        if (consumer.outputs) order.push(consumer);
        else waiting.add(consumer);
      }
    }
  }
  return { order, guesses };
}

function changed(before: ByPort<SignalSpec> = {}, after: ByPort<SignalSpec> = {}): boolean {
  return Object.keys(after).some((port) => !sameSpec(before[port], after[port]));
}

function growthFault(loop: Loop, growing: Loop): Diagnostic {
  const blocks = loop.map((block) => block.id);
  const fixedPoint = growing.some((block) =>
    Object.values(block.outputs ?? {}).some(({ type }) => !isFloat(type)),
  );
  const settable = (block: CheckedBlock): string | undefined =>
    ['outputType', 'accumulatorType'].find((name) => name in block.params);
  // Where feedback paths meet, one type stops the growth round them all.
  const members = new Set(loop);
  const paths = ({ sources }: CheckedBlock): number =>
    [...sources.values()].filter(({ block }) => members.has(block)).length;
  const junction = loop.find((block) => fixedPoint && settable(block) && paths(block) > 1);
  const culprit = junction ?? growing.find(settable) ?? growing[0];
  const parameter = settable(culprit);
  const fix = parameter ? `Set ${parameter} of ${culprit.id}` : 'Put a Convert in the loop and set it';
  const message = fixedPoint
    ? `The word length grows for ever round the loop ${nameList(blocks)}. ${fix} to a fixed type, such as fixdt(1,32,16).`
    : `The shape changes each time round the loop ${nameList(blocks)}. Feed back a signal of the shape that the loop takes in.`;
  return blockFault(culprit.id, fixedPoint ? 'growing-word-length' : 'shape-mismatch', message, { blocks });
}

function settle(loop: Loop, start: CheckedBlock, withShape: boolean): Diagnostic | undefined {
  const first = firstRound(loop, start, withShape);
  if ('severity' in first) return first;
  let growing: CheckedBlock[] = [];
  for (let round = 0; round < first.guesses + SPARE_ROUNDS; round++) {
    growing = [];
    for (const block of first.order) {
      const before = block.outputs;
      const fault = inferBlock(block);
      if (fault) return fault.code === 'word-too-long' ? growthFault(loop, [block, ...growing]) : fault;
      if (changed(before, block.outputs)) growing.push(block);
    }
    if (growing.length === 0) return undefined;
  }
  return growthFault(loop, growing);
}

/** Infers the blocks of a feedback loop together, or leaves them unknown and gives the fault. */
export function inferLoop(loop: Loop): Diagnostic | undefined {
  const members = new Set(loop);
  const ready = (block: CheckedBlock): boolean =>
    block.sound && [...block.sources.values()].every((source) => members.has(source.block) || specOf(source));
  if (!loop.every(ready)) return undefined;
  let firstFault: Diagnostic | undefined;
  for (const start of startingPoints(loop).slice(0, MOST_STARTS)) {
    for (const withShape of [false, true]) {
      const fault = settle(loop, start, withShape);
      if (!fault) return undefined;
      firstFault ??= fault;
      forget(loop);
    }
  }
  return firstFault;
}
