export function code(text) {
  return `\`${text}\``;
}

/** Keeps help text as it reads in the editor: only `code` is markup. */
export function prose(text) {
  return text.replace(/`[^`]*`|[*\\<[_]/g, (found) => (found.length > 1 ? found : `\\${found}`));
}

/** A link to a block's entry in the reference. */
export function link(type, page = '') {
  return `[${type}](${page}#${type.toLowerCase()})`;
}

export function table(headings, rows) {
  const line = (cells) =>
    `| ${cells.map((cell) => cell.replaceAll('|', '\\|').replace(/\s*\n\s*/g, ' ')).join(' | ')} |`;
  return [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}
