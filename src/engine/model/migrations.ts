export type Document = Readonly<Record<string, unknown>>;
export type Migration = (document: Document) => Document;

/** Entry n takes a file of version n + 1 to version n + 2. A new format version appends one. */
export const MIGRATIONS: readonly Migration[] = [];

/** Brings a document of any released version up to the newest. */
export function migrate(document: Document, version: number, migrations = MIGRATIONS): Document {
  return migrations
    .slice(version - 1)
    .reduce((current, step, i) => ({ ...step(current), version: version + i + 1 }), document);
}
