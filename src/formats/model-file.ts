import { ModelError, modelFault } from '../engine/diagnostic.ts';
import { type Model, parseModel } from '../engine/model/index.ts';
import { requireFileSize } from './limits.ts';
import { decodeText } from './text/decode.ts';

export interface ModelFile {
  readonly model: Model;
  readonly warning?: string;
}

const NOT_UNICODE =
  'The file is not valid UTF-8. It has stray bytes, or a code page that was taken for Windows-1252. If names look wrong, save it again as UTF-8.';

/** A model from its file's bytes, however a text editor has saved them. */
export function readModelFile(bytes: Uint8Array): ModelFile {
  requireFileSize(bytes.length);
  const { text, isGuess } = decodeText(bytes);
  try {
    return { model: parseModel(text), warning: isGuess ? NOT_UNICODE : undefined };
  } catch (error) {
    if (!isGuess || !(error instanceof ModelError)) throw error;
    throw new ModelError([...error.diagnostics, modelFault('encoding', NOT_UNICODE)]);
  }
}
