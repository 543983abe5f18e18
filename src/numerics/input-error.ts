/** A fault in what the user gave us. Its message is shown to them, so it says how to put it right. */
export class InputError extends Error {}
