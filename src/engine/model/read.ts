import { type ParseError, parse as parseLeniently, printParseErrorCode } from 'jsonc-parser';
import type * as z from 'zod/mini';
import { type Diagnostic, type FaultDetails, ModelError, modelFault } from '../diagnostic.ts';
import { pathId } from './endpoint.ts';
import { requireParsable, requireWithinLimits } from './limits.ts';
import { type Document, migrate } from './migrations.ts';
import { type Diagram, FORMAT_VERSION, type Model, modelSchema } from './schema.ts';

const MOST_FAULTS_LISTED = 20;
const LONGEST_QUOTED = 40;

function refuse(code: string, message: string, details?: FaultDetails): never {
  throw new ModelError([modelFault(code, message, details)]);
}

function isDocument(value: unknown): value is Document {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** What the file has at a place, for a message. */
function foundText(value: unknown): string {
  if (value === undefined) return 'missing';
  if (typeof value === 'object' && value !== null) return Array.isArray(value) ? 'a list' : 'an object';
  return typeof value === 'string'
    ? `the text ${JSON.stringify(value.slice(0, LONGEST_QUOTED))}`
    : String(value);
}

function describeIssue(issue: z.core.$ZodIssue, document: Document): Diagnostic {
  const path = issue.path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${String(key)}`)).join('');
  let wanted = issue.message;
  if (issue.code === 'invalid_type')
    wanted = `expected ${issue.expected === 'record' ? 'object' : issue.expected}`;
  if (issue.code === 'invalid_value') wanted = `expected ${issue.values.map(String).join(' or ')}`;
  if (issue.code === 'invalid_union') wanted = 'expected a number or an expression in quotes';
  const found = foundText(issue.path.reduce<unknown>((part, key) => Object(part)[key], document));
  return modelFault('invalid-model', `The model's ${path.slice(1)} is ${found}: ${wanted}.`);
}

function duplicateIds({ blocks }: Diagram, owner?: string): Diagnostic[] {
  const [seen, repeated] = [new Set<string>(), new Set<string>()];
  for (const { id } of blocks) (seen.has(id) ? repeated : seen).add(id);
  const here = [...repeated].map((id) => pathId(owner, id));
  return [
    ...here.map((block) => ({
      ...modelFault('duplicate-id', `Several blocks are named "${block}". Give each its own id.`),
      block,
    })),
    ...blocks.flatMap(({ id, diagram }) => (diagram ? duplicateIds(diagram, pathId(owner, id)) : [])),
  ];
}

/** Checks that parsed JSON is a model, and brings it up to date. Keys that we do not know stay in it. */
export function readModel(json: unknown): Model {
  if (!isDocument(json) || json.format !== 'sigloom') {
    const cause = isDocument(json) ? `its format is ${foundText(json.format)}` : `it is ${foundText(json)}`;
    refuse(
      'not-a-model',
      `This is not a Sigloom model: ${cause}. A model is a JSON object with "format": "sigloom".`,
    );
  }
  const { version } = json;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    refuse(
      'invalid-model',
      `The model's format version is ${foundText(version)}. Write "version": ${FORMAT_VERSION}.`,
    );
  }
  if (version > FORMAT_VERSION) {
    refuse(
      'newer-version',
      `This model has format version ${version}, which is newer than this Sigloom reads (${FORMAT_VERSION}). Update Sigloom to open it.`,
    );
  }
  requireWithinLimits(json);
  const current = migrate(json, version);
  const { error } = modelSchema.safeParse(current);
  // The document itself is returned, because the parsed copy has lost the unknown keys.
  const faults = error
    ? error.issues.map((issue) => describeIssue(issue, current))
    : duplicateIds(current as Model);
  if (faults.length > 0) throw new ModelError(faults.slice(0, MOST_FAULTS_LISTED));
  return current as Model;
}

function hintAt(text: string, offset: number): string {
  const rest = text.slice(offset, offset + 4);
  if (/^[“”„‘’']/.test(rest)) return 'JSON takes only straight double quotes.';
  if (/^[−–]/.test(rest)) return 'JSON takes only the plain minus sign.';
  if (/^-?(?:NaN|Inf)/i.test(rest)) return 'JSON has no NaN or Infinity: write "NaN" or "Inf", in quotes.';
  if (/^(?:\/[/*]|[#%])/.test(rest)) return 'JSON has no comments: remove it.';
  if (/^[\]}]/.test(rest) && text.slice(0, offset).trimEnd().endsWith(','))
    return 'Remove the comma after the last item.';
  return 'Correct the text there.';
}

/** A word processor or a web page changes spaces, quotes and minus signs. Those inside straight quotes are the user's own. */
function withPlainPunctuation(text: string): string {
  return text.replace(
    /"[^"\\]*(?:\\.[^"\\]*)*"?|[“”„]([^“”"\n]*)[“”]|[^\S\n\r]|[−–]/g,
    (found, curly?: string) =>
      found.startsWith('"') ? found : curly !== undefined ? `"${curly}"` : /\s/.test(found) ? ' ' : '-',
  );
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** JSON.parse does not say where it failed in every JavaScript engine, so a second parser finds the place. */
function refuseBrokenJson(text: string): never {
  if (text.trim() === '') refuse('invalid-json', 'The file is empty. Choose a .sigloom.json model.');
  const errors: ParseError[] = [];
  try {
    parseLeniently(text, errors, { disallowComments: true });
  } catch {
    refuse('invalid-json', 'The file is not valid JSON, and is nested too deeply to say where.');
  }
  const [{ offset, error }] = errors.length > 0 ? errors : [{ offset: 0, error: 1 }];
  const before = text.slice(0, offset).split(/\r\n?|\n/);
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, ' $&')
    .toLowerCase();
  const place = `line ${before.length}, column ${before[before.length - 1].length + 1}`;
  const hint = offset >= text.trimEnd().length ? 'The file seems to be cut short.' : hintAt(text, offset);
  refuse('invalid-json', `The file is not valid JSON: ${cause} at ${place}. ${hint}`, {
    line: before.length,
  });
}

/** The one way in for a model's text, whether from a file or from storage. It throws a ModelError. */
export function parseModel(text: string): Model {
  requireParsable(text);
  const json = parseJson(text);
  if (json !== undefined) return readModel(json);
  const plain = withPlainPunctuation(text.replace(/^\uFEFF/, ''));
  return readModel(parseJson(plain) ?? refuseBrokenJson(plain));
}
