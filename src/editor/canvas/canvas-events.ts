import type { KeyboardEvent, MouseEvent, PointerEvent } from 'react';
import type { ContextTarget } from '../commands/command.ts';
import { openInspector } from '../inspector/open-inspector.ts';
import { openContextMenu } from '../menus/context-menu-store.ts';
import { openQuickAdd, typeIntoQuickAdd } from '../pickers/open-quick-add.tsx';
import { currentSelection, select, type ItemKind } from '../store/selection.ts';
import { enterSubsystem, isSubsystem } from '../subsystems/navigation.ts';
import { notePointed } from './detail-store.ts';
import { editInline } from './gesture-store.ts';
import { pressBackground, pressItem } from './item-gestures.ts';
import { clientPoint, focusCanvas, notePointer, releaseView, toDiagram } from './viewport.ts';
import { pressPort, pressWire, wireOfNet } from './wire-gestures.ts';

const TARGETS: Record<ItemKind, ContextTarget> = { blocks: 'block', wires: 'wire', notes: 'note' };
const CONTROLS = 'input, textarea, select, button, .react-flow__minimap';

function closestData(event: MouseEvent, name: string): string | undefined {
  const element = event.target instanceof Element ? event.target.closest(`[data-${name}]`) : null;
  return element?.getAttribute(`data-${name}`) ?? undefined;
}

function isWithin({ target }: MouseEvent, selector: string): boolean {
  return target instanceof Element && target.closest(selector) !== null;
}

function itemUnder(event: MouseEvent): { kind: ItemKind; id: string } | undefined {
  const [block, note, net] = ['block', 'note', 'net'].map((name) => closestData(event, name));
  if (block !== undefined) return { kind: 'blocks', id: block };
  if (note !== undefined) return { kind: 'notes', id: note };
  const selected = isWithin(event, '.grip') ? [...currentSelection().wires].at(0) : undefined;
  const wire = net === undefined ? selected : wireOfNet(net, clientPoint(event))?.key;
  return wire === undefined ? undefined : { kind: 'wires', id: wire };
}

export function onPress(event: PointerEvent): void {
  releaseView();
  if (isWithin(event, CONTROLS)) return;
  // A field that is being typed in must lose the focus, and so commit, before the selection changes.
  focusCanvas();
  if (event.button !== 0 || !event.isPrimary) return;
  const [port, net] = [closestData(event, 'port'), closestData(event, 'net')];
  if (port !== undefined)
    return pressPort(event, port, closestData(event, 'port-kind') === 'input' ? 'input' : 'output');
  const wire = net === undefined ? undefined : wireOfNet(net, clientPoint(event));
  if (wire) return pressWire(event, wire);
  const item = itemUnder(event);
  if (!item) pressBackground(event);
  else if (item.kind !== 'wires' && !isWithin(event, '.nodrag')) pressItem(event, item.kind, item.id);
}

export function onHover(event: PointerEvent): void {
  notePointer(event.pointerType === 'touch' ? undefined : clientPoint(event));
  if (event.buttons === 0) notePointed(toDiagram(clientPoint(event)));
}

export function onDoubleClick(event: MouseEvent): void {
  if (isWithin(event, `${CONTROLS}, .port, .canvas-tools`)) return;
  const item = itemUnder(event);
  if (!item) void openQuickAdd({ kind: 'free', at: toDiagram(clientPoint(event)) });
  else if (item.kind !== 'blocks' || isWithin(event, '.block-name')) editInline(item.kind, item.id);
  else if (isSubsystem(item.id)) enterSubsystem(item.id);
  else openInspector();
}

export function onContextMenu(event: MouseEvent): void {
  if (isWithin(event, CONTROLS)) return;
  event.preventDefault();
  const item = itemUnder(event);
  if (item && !currentSelection()[item.kind].has(item.id)) select({ [item.kind]: [item.id] });
  if (!item) select({});
  openContextMenu(clientPoint(event), item ? TARGETS[item.kind] : 'canvas');
}

/** Typing a letter starts the search for a block to add. */
export function onTyping(event: KeyboardEvent): void {
  const { target, currentTarget, key, ctrlKey, metaKey, altKey } = event;
  if (target !== currentTarget || ctrlKey || metaKey || altKey || !/^[\p{L}]$/u.test(key)) return;
  event.preventDefault();
  typeIntoQuickAdd(key);
}
