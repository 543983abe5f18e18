import { commandGroup } from '../commands/command.ts';
import { useRunStore } from '../run/run-store.ts';
import { notifyFailure } from '../store/notices.ts';
import { showOverlay } from '../store/overlay.ts';
import type { Destination } from './adding-data.ts';

let imports = 0;

export async function importDataFile(file: File, destination: Destination = {}): Promise<void> {
  try {
    const { ImportDialog } = await import('./import-dialog.tsx');
    showOverlay(<ImportDialog key={++imports} file={file} destination={destination} />);
  } catch (error) {
    notifyFailure(`${file.name} was not imported`, error);
  }
}

// One that lasts, since a browser may collect a field whose dialog is still open.
const fileField = Object.assign(document.createElement('input'), { type: 'file' });

export function chooseDataFile(destination?: Destination): void {
  fileField.value = '';
  fileField.onchange = () => fileField.files?.[0] && importDataFile(fileField.files[0], destination);
  fileField.click();
}

export const DATA_COMMANDS = commandGroup({ menu: 'File', section: 'data' }, [
  { id: 'import-data', label: 'Import data…', run: () => chooseDataFile() },
  {
    id: 'export-results',
    label: 'Export results…',
    enabled: () => Boolean(useRunStore.getState().result?.channels.length),
    async run() {
      const { ExportDialog } = await import('./export-dialog.tsx');
      showOverlay(<ExportDialog />);
    },
  },
]);
