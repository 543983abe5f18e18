import * as z from 'zod/mini';

/** What is known of one state of a model, without reading its text. */
export const summarySchema = z.object({
  name: z.string(),
  blocks: z.number(),
  savedAt: z.number(),
  /** Names one opening of the model in one tab. */
  writer: z.string(),
  /** Counts that writer's edits. */
  sequence: z.number(),
  /** A writer's saves replace one another while this stays the same. */
  stretch: z.number(),
});

export const snapshotSchema = z.object({
  ...summarySchema.shape,
  document: z.string(),
  /** The number of the version that the edits started from, or 0 for none. */
  base: z.number(),
  text: z.string(),
});

export type Summary = z.infer<typeof summarySchema>;
/** One state of a model, on its way to the database. */
export type Snapshot = z.infer<typeof snapshotSchema>;

export const UNREADABLE: Summary = {
  name: 'Unreadable model',
  blocks: 0,
  savedAt: 0,
  writer: '',
  sequence: 0,
  stretch: 0,
};
