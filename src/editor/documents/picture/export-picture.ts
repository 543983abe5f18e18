import { currentScene } from '../../scene/scene-store.ts';
import { currentModel } from '../../store/model-store.ts';
import { download, fileStem } from '../download.ts';
import { nameOf } from '../storage/draft.ts';
import { diagramSvg } from './diagram-svg.tsx';
import { svgFile } from './svg-file.ts';

/** Downloads the shown diagram. */
export async function exportPicture(format: 'svg' | 'png'): Promise<void> {
  const model = currentModel();
  download(
    `${fileStem(model.name)}.${format}`,
    await svgFile(diagramSvg(currentScene(), nameOf(model)), format),
  );
}
