import type { Diagram, Model } from '../../../engine/model/index.ts';
import type { VersionKey } from './database.ts';
import type { Snapshot, Summary } from './snapshot.ts';

/** While a model is being edited, a version is kept this often. */
const STRETCH_MILLISECONDS = 120_000;

/** Not randomUUID, which a page served over plain HTTP lacks. */
function randomId(): string {
  return crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);
}

export function blockCount({ blocks }: Diagram): number {
  return blocks.reduce((total, { diagram }) => total + 1 + (diagram ? blockCount(diagram) : 0), 0);
}

export function nameOf(model: Model): string {
  return model.name ?? 'Untitled';
}

/** A model as this tab has it, and how that stands to what is stored. */
export class Draft {
  readonly writer = randomId();
  document: string;
  /** The number of the stored version that it comes from, or 0 for none. */
  base: number;
  /** The model as it was last saved to a file. */
  onDisk?: Model;
  private sequence = 0;
  private changedAt = Date.now();
  private stretch = 0;
  private stretchEndsAt = 0;

  constructor(
    public model: Model,
    stored?: VersionKey,
  ) {
    this.document = stored?.document ?? randomId();
    this.base = stored?.number ?? 0;
  }

  /** What is stored now stays as a version when the next change is saved. */
  keepVersion(): void {
    this.stretchEndsAt = 0;
  }

  change(model: Model): void {
    this.changedAt = Date.now();
    const isMassDeletion = blockCount(model) * 2 < blockCount(this.model);
    if (this.changedAt >= this.stretchEndsAt || isMassDeletion) {
      this.stretch++;
      this.stretchEndsAt = this.changedAt + STRETCH_MILLISECONDS;
    }
    this.sequence++;
    this.model = model;
  }

  summary(): Summary {
    const { model, writer, sequence, stretch, changedAt } = this;
    return { name: nameOf(model), blocks: blockCount(model), savedAt: changedAt, writer, sequence, stretch };
  }

  snapshot(): Snapshot {
    return { ...this.summary(), document: this.document, base: this.base, text: JSON.stringify(this.model) };
  }
}
