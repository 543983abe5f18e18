import { FORMAT_VERSION, serializeModel, type Diagram } from '../../engine/model/index.ts';
import { boundsOf, centreOf, GRID, minus, snapPoint, type Point } from '../geometry/plane.ts';
import { freePlace } from '../scene/hit-testing.ts';
import { defaultLook } from '../scene/appearance.ts';
import { layOutNote } from '../scene/note-layout.ts';
import { onCanvas } from '../scene/place-blocks.ts';
import { currentScene } from '../scene/scene-store.ts';
import { currentSelection, select, type Items } from '../store/selection.ts';
import { editDiagram, shownDiagram } from '../store/shown-diagram.ts';
import { fragmentOf, insertFragment } from './fragment.ts';
import { reseed } from './seeds.ts';

function selectedFragment(): Diagram {
  return fragmentOf(shownDiagram(), currentSelection());
}

export function hasCopyable(): boolean {
  const { blocks, notes } = currentSelection();
  return blocks.size + notes.size > 0;
}

/** The selection as the text of a model file, which any tab can paste and any text editor can show. */
export function selectionText(): string {
  return serializeModel({ format: 'sigloom', version: FORMAT_VERSION, ...selectedFragment() });
}

function addCopy(fragment: Diagram, offset: Point): void {
  let added: Items = {};
  editDiagram((diagram) => {
    added = insertFragment(diagram, fragment, offset);
    reseed(diagram, new Set(added.blocks));
  });
  select(added);
}

/** Adds a copy of a fragment, clear of other blocks: about a point, or else under where it came from. */
export function paste(fragment: Diagram, centre?: Point): void {
  const bounds = boundsOf([
    ...fragment.blocks.map((block) => ({ ...defaultLook(block.type, block), ...onCanvas(block.position) })),
    ...(fragment.notes ?? []).map(({ text, width, position }) => ({
      ...layOutNote(text, width),
      ...onCanvas(position),
    })),
  ]);
  const shift = centre ? snapPoint(minus(centre, centreOf(bounds))) : { x: 0, y: bounds.height + 4 * GRID };
  const corner = freePlace(currentScene(), { ...bounds, x: bounds.x + shift.x, y: bounds.y + shift.y });
  addCopy(fragment, minus(corner, bounds));
}

/** Copies the selection to exactly an offset from where it is. */
export function copySelectionBy(offset: Point): void {
  addCopy(selectedFragment(), offset);
}

export function duplicateSelection(): void {
  paste(selectedFragment());
}
