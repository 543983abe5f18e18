import { choice, type ParamSpec, parseScalar } from '../../engine/params.ts';
import { InputError } from '../../numerics/input-error.ts';
import * as algebra from '../../numerics/linear-algebra/index.ts';
import { knownAs, lapackBlock } from './lapack-block.ts';
import { requireMatch, squareOrder } from './shapes.ts';

const FORMS = ['plain', 'transposed', 'adjoint'] as const;
const MARKS = { plain: '', transposed: 'ᵀ', adjoint: 'ᴴ' };
const FORM_HELP = 'As it is, transposed, or conjugate transposed (adjoint).';
const SHARED_ADVICE = 'A and −sign · B must have no eigenvalue in common.';

const sign: ParamSpec<1 | -1> = {
  kind: 'expression',
  default: 1,
  label: 'Sign',
  help: 'The sign of the term X B: 1 or -1.',
  parse(written, scope) {
    const value = parseScalar(written, scope);
    if (value === 1 || value === -1) return value;
    throw new InputError(`This is ${value}. Write 1 or -1.`);
  },
};

export const sylvester = lapackBlock({
  type: 'Sylvester',
  summary: 'Solves the matrix equation A X + X B = C.',
  help:
    'It solves A X + `sign` · X B = C, where `A` is M×M, `B` is N×N, and `C` and `X` are M×N. With one ' +
    'matrix on both A and B, and `formB` set to `adjoint`, this is the Lyapunov equation.\n\n' +
    'There is one solution unless A and −sign · B share an eigenvalue. An exactly shared one stops the ' +
    'run, and a nearly shared one gives an `ill-conditioned` warning.',
  aliases: knownAs({
    MATLAB: ['sylvester', ['lyap', 'A on both A and B, formB adjoint, and −Q on C']],
    LAPACK: [['dtrsyl', 'formA, formB and sign; A and B need not be in Schur form']],
  }),
  keywords: ['Lyapunov', 'Gramian', 'Bartels-Stewart'],
  params: {
    sign,
    formA: choice(FORMS, { label: 'Form of A', help: FORM_HELP }),
    formB: choice(FORMS, { label: 'Form of B', help: FORM_HELP }),
  },
  symbol: ({ sign, formA, formB }) => ({
    text: `A${MARKS[formA]}X ${sign > 0 ? '+' : '−'} XB${MARKS[formB]}`,
  }),
  ports: () => ({ inputs: ['A', 'B', 'C'], outputs: ['X'] }),
  infer(inputs, output) {
    const rows = squareOrder(inputs, 'A');
    const columns = squareOrder(inputs, 'B');
    requireMatch(inputs, 'C', 'rows', 'A');
    requireMatch(inputs, 'C', 'columns', 'B');
    return { X: output(rows, columns) };
  },
  compute: ({ A, B, C }, { X }, { sign, formA, formB }) =>
    algebra.sylvester(A, B, C, X, { sign, a: formA, b: formB }),
  rewording: {
    singular: { event: 'The equation has no unique solution', advice: SHARED_ADVICE },
    illConditioned: {
      event: 'The equation is singular to working precision',
      advice: `The result may have no correct digits. ${SHARED_ADVICE}`,
    },
  },
});
