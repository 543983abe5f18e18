import { DOUBLE, floatTypeOf } from '../../numerics/data-type.ts';
import { isLogical } from '../../numerics/expression/index.ts';
import { InputError } from '../../numerics/input-error.ts';
import { defineBlock } from '../../engine/block.ts';
import { Builder } from '../../engine/ir/builder.ts';
import { Emitter } from '../../engine/ir/emitter.ts';
import type { Signal } from '../../engine/ir/signal.ts';
import {
  integer,
  MAX_PORTS,
  numberedInputs,
  type ParamSpec,
  type ParamValues,
  text,
} from '../../engine/params.ts';
import { type ByPort, signalSpec } from '../../engine/signal-spec.ts';
import { knownAs } from '../linear-algebra/lapack-block.ts';
import { showStatus, StatusKeeper, withStatusPort, withStatusSpec } from './embedded-block.ts';
import { blaming, deferredExpression } from './expression-param.ts';
import { ExpressionCompiler } from './expression/compiler.ts';
import { isSignal } from './expression/terms.ts';
import { losslessOutput, outputTypeOf } from './lossless-output.ts';

const namesText = text('', {
  label: 'Input names',
  help: 'Such as A, x, b. Each name stands for one input, in order.',
});

const inputNames: ParamSpec<string[]> = {
  ...namesText,
  parse(written, scope, parameter) {
    const names = namesText
      .parse(written, scope, parameter)
      .split(/[\s,]+/)
      .filter(Boolean);
    names.forEach((name, i) => {
      if (!/^[A-Za-z]\w*$/.test(name) || name === 'end') {
        throw new InputError(
          `"${name}" cannot be a name. Start with a letter, and go on with letters, digits or _.`,
        );
      }
      if (names.indexOf(name) < i)
        throw new InputError(`"${name}" names two inputs. Give each its own name.`);
    });
    if (names.length > MAX_PORTS) throw new InputError(`A block has at most ${MAX_PORTS} inputs.`);
    return names;
  },
};

const expressionParams = {
  expression: deferredExpression('u1', {
    label: 'Expression',
    help: "In MATLAB's syntax, over the inputs u1, u2 … and the context.",
  }),
  inputs: integer(1, {
    label: 'Inputs',
    help: 'How many inputs there are, if more than have names.',
    least: 1,
    most: MAX_PORTS,
  }),
  inputNames,
  ...losslessOutput,
  showStatus: showStatus(
    '1 input not finite, 2 singular, 3 not positive definite, 4 not converged, and from 6 up a warning, as in the Linear algebra blocks',
  ),
};

type Settings = ParamValues<typeof expressionParams>;

function inputPorts(params: Settings): string[] {
  return numberedInputs(Math.max(params.inputs, params.inputNames.length));
}

function compiled(k: Builder, inputs: ByPort<Signal>, params: Settings, status?: Signal): Signal {
  const wired = Object.values(inputs);
  const signals = new Map(wired.map((signal, i) => [`u${i + 1}`, signal]));
  params.inputNames.forEach((name, i) => signals.set(name, wired[i]));
  const types = wired.map(({ type }) => type);
  const float = floatTypeOf(types) ?? (types.some(({ kind }) => kind === 'fixed') ? undefined : DOUBLE);
  const compiler = new ExpressionCompiler(k, new StatusKeeper(k, status), float);
  return blaming(params.expression, () => {
    const result = compiler.compile(params.expression.tree, { constants: params.expression.scope, signals });
    return isSignal(result)
      ? result
      : compiler.signal(result, isLogical(result) ? undefined : (float ?? DOUBLE));
  });
}

export const matrixExpression = defineBlock({
  type: 'MatrixExpression',
  category: 'Matrices',
  summary: "Computes a formula of its inputs, written in MATLAB's syntax.",
  help: `The inputs are \`u1\`, \`u2\` …, or the names in \`inputNames\`, and the context's names work too: \`inv(u1)*u2 + K*sin(u2(:, end))\`. The formula is compiled with the rest of the model. Parts that use no input are computed once, before the run, and that goes for \`rand\` too.

It takes every operator, indexing, brackets, and most functions whose result has a fixed size. Anything else is refused while you edit, with its position.

A signal is real or complex for the whole run. Where a real operand would give a complex result, as in \`sqrt(-1)\`, the result is NaN and the run warns; write \`sqrt(complex(u1))\` instead. \`eig\`, \`roots\`, \`fft\` and \`ifft\` are always complex.

In fixed point, moving, comparing, adding and multiplying are exact up to one cast to \`outputType\`, and a constant is the exact value of its double. The rest needs \`double(u1)\`.`,
  aliases: knownAs({
    Simulink: ['Fcn', ['MATLAB Function', 'for a function of one expression']],
    Activate: ['MatrixExpression'],
    Xcos: ['EXPRESSION'],
  }),
  keywords: [
    'formula',
    'equation',
    'function',
    'kron',
    'trace',
    'mean',
    'median',
    'roots',
    'sqrt',
    'log',
    'exp',
  ],
  params: expressionParams,
  symbol: (params, { expression }) => ({
    text: expression,
    portLabels: Object.fromEntries(
      inputPorts(params).map((port, i) => [port, params.inputNames[i] ?? `u${i + 1}`]),
    ),
  }),
  ports: (params) => ({ inputs: inputPorts(params), outputs: withStatusPort(params) }),
  infer(inputs, params) {
    // The result's shape and type are whatever compiling gives, so it compiles into a program that is thrown away.
    const k = new Builder(new Emitter(), '');
    const result = compiled(
      k,
      Object.fromEntries(Object.entries(inputs).map(([port, spec]) => [port, k.scratch(spec)])),
      params,
    );
    const type = params.outputType.value === 'input' ? inputs.in1.type : outputTypeOf([result], params);
    return withStatusSpec(signalSpec(type, result, result.complex), params);
  },
  output(k, { inputs, outputs: { out, status }, params }) {
    const result = compiled(k, inputs, params, status);
    k.fill(out, (i) => k.cast(result.at(i), out.type, params));
  },
});
