import { Embedded } from '../../engine/embedded-data.ts';
import type { EmbeddedData, Model } from '../../engine/model/schema.ts';
import { embeddedBytes } from '../../formats/embed.ts';
import { pointOfInterest, releaseView } from '../canvas/viewport.ts';
import { cornerFor } from '../edits/adding.ts';
import { findBlock, freeName, idsOf } from '../edits/operations.ts';
import type { Point } from '../geometry/plane.ts';
import { defaultLook } from '../scene/appearance.ts';
import { blockAt, freePlace } from '../scene/hit-testing.ts';
import { currentScene } from '../scene/scene-store.ts';
import { useCheckStore } from '../store/check-store.ts';
import { currentModel, edit } from '../store/model-store.ts';
import { select } from '../store/selection.ts';
import { diagramIn, shownDiagram } from '../store/shown-diagram.ts';
import type { Use } from './data-reader.ts';

const SOURCE_TYPE = 'FileSource';
const LONGEST_NAME = 24;

/** Where a file's numbers are to go. With nothing given, the dialog asks. */
export interface Destination {
  readonly use?: Use;
  /** A block of the shown diagram, whose samples they replace. */
  readonly block?: string;
  /** Where a new block goes. */
  readonly at?: Point;
}

/** A file that is dropped on a FileSource replaces its samples. */
export function destinationAt(at: Point): Destination {
  const block = blockAt(currentScene(), at)?.block;
  return block?.type === SOURCE_TYPE ? { use: 'signal', block: block.id } : { at };
}

/** A name that expressions can use, from a file's or a variable's. */
export function nameFrom(text: string): string {
  return (
    text
      .normalize('NFKD')
      .replace(/\p{M}/gu, '')
      .replace(/\W+/g, '_')
      .replace(/^[^A-Za-z]+/, '')
      .slice(0, LONGEST_NAME)
      .replace(/_+$/, '') || 'data'
  );
}

export function matrixNameFault(name: string): string | undefined {
  if (!/^[A-Za-z]\w*$/.test(name)) return 'A name is a letter, then letters, digits or _.';
  const isAssigned =
    useCheckStore.getState().checked.scope.has(name) && !Object.hasOwn(currentModel().data ?? {}, name);
  return isAssigned ? `The context assigns ${name} already. Choose another name.` : undefined;
}

/** The bytes of samples that the model will still carry when a block's or a matrix's have been replaced. */
export function bytesKept({ block }: Destination, matrix?: string): number {
  const model = currentModel();
  const replaced = matrix ? model.data?.[matrix] : block && findBlock(shownDiagram(), block)?.params?.data;
  return embeddedBytes(model, replaced);
}

export function addMatrix(name: string, data: EmbeddedData): void {
  edit((model) => void (model.data = { ...model.data, [name]: data }));
  select({});
}

function fitRun(model: Model, data: EmbeddedData): void {
  const { sampleRate } = data;
  model.simulation = {
    ...model.simulation,
    ...(sampleRate && { sampleRate }),
    steps: new Embedded(data).length,
  };
}

export function addSignal(
  data: EmbeddedData,
  name: string,
  { block, at }: Destination,
  fitsRun: boolean,
): void {
  const id = block ?? freeName(name, idsOf(shownDiagram().blocks));
  const look = defaultLook(SOURCE_TYPE);
  const { width, height } = look;
  const position = freePlace(currentScene(), { ...cornerFor(look, at ?? pointOfInterest()), width, height });
  releaseView();
  edit((model) => {
    const diagram = diagramIn(model);
    const existing = findBlock(diagram, id);
    if (existing) existing.params = { ...existing.params, data };
    else diagram.blocks.push({ id, type: SOURCE_TYPE, params: { data }, position });
    if (fitsRun) fitRun(model, data);
  });
  select({ blocks: [id] });
}
