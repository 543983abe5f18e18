import './dialogs.css';

export { ModelsDialog } from './models-dialog.tsx';
export { ShareDialog } from './share-dialog.tsx';
export { VersionsDialog } from './versions-dialog.tsx';
