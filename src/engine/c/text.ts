// Everything of the user's that reaches C goes through here, so that it stays text.

const WIDTH = 110;
const LONGEST_NAME = 40;

/** The keywords of C and C++, and the lower-case macros of the standard headers and of common compilers. */
const RESERVED = new Set(
  `alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char class co_await co_return co_yield
  compl complex concept const const_cast consteval constexpr constinit continue decltype default delete do double
  dynamic_cast else enum errno explicit export extern false float for friend goto i386 if imaginary inline int linux long
  math_errhandling mutable namespace new noexcept not not_eq nullptr operator or or_eq private protected public register
  reinterpret_cast requires restrict return short signed sizeof static static_assert static_cast stderr stdin stdout struct
  switch template this thread_local throw true try typedef typeid typename typeof typeof_unqual union unix unsigned using
  virtual void volatile wchar_t while xor xor_eq`.split(/\s+/),
);

/** The letters and digits of any text, in snake case. Being lower case, it is never one of the many upper-case macros. */
export function snakeCase(text: string, otherwise = 'block'): string {
  const plain = text.normalize('NFKD').replace(/\p{M}/gu, '');
  const words = plain.replace(/([a-z])([A-Z])/g, '$1_$2').match(/[A-Za-z0-9]+/g) ?? [otherwise];
  const name = words.join('_').toLowerCase().slice(0, LONGEST_NAME).replace(/_$/, '');
  // The support code's own names start with sl_ and bench_.
  return /^(\d|(sl|bench)(_|$))/.test(name) ? `${otherwise}_${name}` : name;
}

/** Hands out the identifiers of one scope, each once. */
export class Names {
  private readonly taken: Set<string>;
  private readonly lastSuffix = new Map<string, number>();

  constructor(taken: readonly string[] = []) {
    this.taken = new Set(taken);
  }

  claim(wanted: string): string {
    let name = RESERVED.has(wanted) || wanted.endsWith('_t') ? `${wanted}_` : wanted;
    while (this.taken.has(name)) {
      const suffix = (this.lastSuffix.get(wanted) ?? 1) + 1;
      this.lastSuffix.set(wanted, suffix);
      name = `${wanted}_${suffix}`;
    }
    this.taken.add(name);
    return name;
  }
}

/** Breaks a line at spaces. */
export function wrapped(line: string, continuation: string): string[] {
  const lines: string[] = [];
  let rest = line;
  const least = continuation.length + 20;
  while (rest.length > WIDTH) {
    const before = rest.lastIndexOf(' ', WIDTH);
    const cut = before > least ? before : rest.indexOf(' ', WIDTH);
    if (cut < 0) break;
    lines.push(rest.slice(0, cut));
    rest = continuation + rest.slice(cut + 1);
  }
  return [...lines, rest];
}

/** A function's head, with a line for each parameter if it is too long for one. */
export function signature(head: string): string[] {
  if (head.length <= WIDTH) return [head];
  return head.replaceAll(', ', `,\n${' '.repeat(head.indexOf('(') + 1)}`).split('\n');
}

/** Text that cannot close or open a comment, splice a line, make a trigraph, or reorder what an editor shows. */
function inert(text: string): string {
  return text
    .replace(/[\p{C}\p{Z}]+/gu, ' ')
    .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
    .replaceAll('\\', '＼')
    .trim();
}

export function inlineComment(text: string): string {
  return `/* ${inert(text)} */`;
}

/** A comment on one line if it fits, and otherwise a block with a blank line between paragraphs. */
export function comment(paragraphs: readonly string[], indent = ''): string[] {
  const single = indent + inlineComment(paragraphs[0]);
  if (paragraphs.length === 1 && single.length <= WIDTH) return [single];
  const margin = `${indent} * `;
  const body = paragraphs.flatMap((text) => [`${indent} *`, ...wrapped(margin + inert(text), margin)]);
  return [`${indent}/*`, ...body.slice(1), `${indent} */`];
}

export function stringLiteral(text: string): string {
  const characters = Array.from(new TextEncoder().encode(inert(text)), (byte) => {
    const character = String.fromCharCode(byte);
    if (character === '"') return '\\"';
    return byte < 127 ? character : `\\${byte.toString(8)}`;
  });
  return `"${characters.join('')}"`;
}

/** Joins groups of lines, with a blank line between those that have any. */
export function paragraphs(...groups: readonly (readonly string[])[]): string[] {
  return groups.filter((lines) => lines.length > 0).flatMap((lines, i) => (i > 0 ? ['', ...lines] : lines));
}

export function fileText(...groups: readonly (readonly string[])[]): string {
  return `${paragraphs(...groups).join('\n')}\n`;
}

export function indented(lines: readonly string[]): string[] {
  return lines.map((line) => line && `    ${line}`);
}
