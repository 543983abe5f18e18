// A packed model is VERSION.BYTES.CHARACTERS.DATA: the JSON's size in UTF-8, then the length of DATA, which is
// that JSON compressed by zlib and written in base64url. The sizes let a link be refused before it is unpacked.
import { type Model, parseModel } from '../../engine/model/index.ts';

const LINK_VERSION = 1;
export const MAX_LINK_BYTES = 16 * 2 ** 20;
/** Firefox opens no address much longer than this. */
export const MAX_LINK_CHARACTERS = 1_000_000;
/** Deflate grows by about 1000 at most, so a link that understates its size is caught within 4 MB. */
const SLICE_BYTES = 4096;

const LIMIT_TEXT = `${MAX_LINK_BYTES / 2 ** 20} MiB, which is the limit for a link`;
const ASK_AGAIN = 'Ask for the link again, or for the model as a file.';
const DAMAGED = `The link is damaged: some of its characters have been changed. ${ASK_AGAIN}`;

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join('');
  return btoa(binary).replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

function fromBase64Url(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text.replaceAll('-', '+').replaceAll('_', '/'));
  return Uint8Array.from(binary, (character) => character.charCodeAt(0));
}

export async function packModel(model: Model): Promise<string> {
  const json = new Blob([JSON.stringify(model)]);
  if (json.size > MAX_LINK_BYTES)
    throw new Error(`The model is larger than ${LIMIT_TEXT}. Save it to a file and share that.`);
  const packed = await new Response(
    json.stream().pipeThrough(new CompressionStream('deflate')),
  ).arrayBuffer();
  if ((packed.byteLength * 4) / 3 > MAX_LINK_CHARACTERS) {
    throw new Error(
      `The link would have more than ${MAX_LINK_CHARACTERS.toLocaleString('en')} characters, which is the limit. Save the model to a file and share that.`,
    );
  }
  const data = toBase64Url(new Uint8Array(packed));
  return [LINK_VERSION, json.size, data.length, data].join('.');
}

async function inflate(packed: Uint8Array<ArrayBuffer>, bytes: number): Promise<string> {
  let offset = 0;
  const slices = new ReadableStream<BufferSource>({
    pull: (stream) =>
      offset < packed.length
        ? stream.enqueue(packed.subarray(offset, (offset += SLICE_BYTES)))
        : stream.close(),
  });
  const reader = slices.pipeThrough(new DecompressionStream('deflate')).getReader();
  const decoder = new TextDecoder();
  let [text, left] = ['', bytes];
  for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
    left -= piece.value.length;
    if (left < 0) {
      await reader.cancel();
      break;
    }
    text += decoder.decode(piece.value, { stream: true });
  }
  if (left !== 0) throw new RangeError('It is not of the size that it states.');
  return text;
}

export async function unpackModel(link: string): Promise<Model> {
  // Mail programs wrap long lines, and take the punctuation after a link for a part of it.
  const whole = link.replace(/\s/g, '');
  const version = Number(/^\d+(?=\.)/.exec(whole)?.[0] ?? LINK_VERSION);
  if (version > LINK_VERSION)
    throw new Error('The link was made by a newer Sigloom. Update Sigloom to open it.');
  const parts = /^1\.(\d+)\.(\d+)\.(.*)$/.exec(whole);
  if (!parts)
    throw new Error(
      /^[\d.]*$/.test(whole) ? `The link is cut off before the model begins. ${ASK_AGAIN}` : DAMAGED,
    );
  const [bytes, characters, data] = [Number(parts[1]), Number(parts[2]), parts[3]];
  if (bytes > MAX_LINK_BYTES)
    throw new Error(`The link unpacks to more than ${LIMIT_TEXT}. Ask for the model as a file.`);
  if (data.length < characters) {
    const [missing, all] = [characters - data.length, characters].map((count) => count.toLocaleString('en'));
    throw new Error(
      `The link is cut off: the last ${missing} of its ${all} characters are missing. Some mail and chat programs shorten long links. ${ASK_AGAIN}`,
    );
  }
  let text: string;
  try {
    text = await inflate(fromBase64Url(data.slice(0, characters)), bytes);
  } catch (cause) {
    throw new Error(DAMAGED, { cause });
  }
  return parseModel(text);
}
