import { MAX_ELEMENTS, shapeText, sizeOf } from '../../numerics/matrix.ts';
import { isFloat, MAX_WORD_LENGTH } from '../../numerics/data-type.ts';
import { ACTIVATION_PORT } from '../block.ts';
import { BlockError, type Diagnostic, faultFrom } from '../diagnostic.ts';
import { type ByPort, requireRealScalar, type SignalSpec } from '../signal-spec.ts';
import type { CheckedBlock, Source } from './checked-model.ts';

export function specOf({ block, port }: Source): SignalSpec | undefined {
  return block.outputs?.[port];
}

function requireWithinLimits(port: string, spec: SignalSpec): void {
  if (sizeOf(spec) > MAX_ELEMENTS) {
    const message = `Output ${port} would be ${shapeText(spec)}, and a signal has at most ${MAX_ELEMENTS} elements. Use smaller matrices.`;
    throw new BlockError(message, { code: 'limit', port });
  }
  if (!isFloat(spec.type) && spec.type.wordLength > MAX_WORD_LENGTH) {
    const message = `Output ${port} would need ${spec.type.wordLength} bits, and the most is ${MAX_WORD_LENGTH}. Narrow the inputs with a Convert.`;
    throw new BlockError(message, { code: 'word-too-long', port });
  }
}

/** Sets a block's inputs and outputs, or gives its fault. `guess` stands for inputs not known yet; without one, they make it wait. */
export function inferBlock(block: CheckedBlock, guess?: SignalSpec): Diagnostic | undefined {
  if (!block.sound || !block.definition) return undefined;
  const wired: Record<string, SignalSpec> = {};
  for (const [port, source] of block.sources) {
    const spec = specOf(source) ?? guess;
    if (!spec) return undefined;
    wired[port] = spec;
  }
  try {
    requireRealScalar(wired, [ACTIVATION_PORT]);
    const inputs = Object.fromEntries(Object.entries(wired).filter(([port]) => port !== ACTIVATION_PORT));
    const outputs = block.definition.infer(inputs, block.params);
    for (const port of block.ports.outputs) requireWithinLimits(port, outputs[port]);
    Object.assign(block, { inputs, outputs });
    return undefined;
  } catch (error) {
    return faultFrom(error, block.id, 'bad-input');
  }
}

/** Shows on a block that only passes signals on what those signals are, and checks a subsystem's activation. */
export function labelPassage(block: CheckedBlock, diagnostics: Diagnostic[]): void {
  const known = (sources: Iterable<[string, Source]>): ByPort<SignalSpec> =>
    Object.fromEntries(
      [...sources].flatMap(([port, source]) => {
        const spec = specOf(source);
        return spec ? [[port, spec]] : [];
      }),
    );
  const [first] = block.origins?.values() ?? [];
  Object.assign(block, {
    outputs: known(block.origins ?? []),
    outputRate: first?.block.outputRate,
    anyRate: first?.block.anyRate ?? false,
  });
  try {
    requireRealScalar(known(block.sources), [ACTIVATION_PORT]);
  } catch (error) {
    diagnostics.push(faultFrom(error, block.id, 'bad-input'));
  }
}
