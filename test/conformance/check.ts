import { checkHandshake } from './handshakes.ts';
import { checkIdentity } from './identities.ts';
import { compareSignal } from './signals.ts';
import { expect, fail } from './values.ts';

const reports = (diagnostics, severity, wanted) =>
  diagnostics?.some(
    (d) => d.severity === severity && d.message && Object.entries(wanted).every(([key, v]) => d[key] === v),
  );

/** Throws unless `simulate` does what the case asks. */
export async function check(simulate, testCase) {
  const { model, inputs, error, warning, tolerance } = testCase;
  let result;
  try {
    result = JSON.parse(
      JSON.stringify(
        await simulate(structuredClone(model), {
          inputs: structuredClone(inputs),
          variables: testCase.variables,
        }),
      ),
    );
  } catch (thrown) {
    if (!error) throw thrown;
    return expect(
      reports(thrown.diagnostics, 'error', error),
      `no error diagnostic with ${JSON.stringify(error)}: ${thrown.message}`,
    );
  }
  expect(!error, 'ran, and should have been refused');
  if (warning)
    expect(reports(result.diagnostics, 'warning', warning), `no warning with ${JSON.stringify(warning)}`);
  if (testCase.clean)
    expect(
      !['overflow', 'ill-conditioned'].some((code) => reports(result.diagnostics, 'warning', { code })),
      'warns without cause',
    );
  for (const [name, want] of Object.entries(testCase.expect)) {
    try {
      compareSignal(want, result.outputs[name], tolerance);
    } catch (thrown) {
      fail(`${name}: ${thrown.message}`);
    }
  }
  for (const identity of testCase.identities ?? [])
    checkIdentity(identity, { ...inputs, ...result.outputs }, tolerance);
  if (testCase.handshake) checkHandshake(testCase.handshake, inputs, result.outputs);
}
