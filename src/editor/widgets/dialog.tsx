import { X } from 'lucide-react';
import { useLayoutEffect, useRef, type CSSProperties, type ReactElement, type ReactNode } from 'react';
import { closeOverlay } from '../store/overlay.ts';
import './dialog.css';

interface ModalProps {
  readonly label: string;
  readonly className: string;
  readonly style?: CSSProperties;
  readonly children: ReactNode;
}

/** A bare modal for `showOverlay`. Escape or a press outside closes it, and the focus goes back. */
export function Modal({ label, className, style, children }: ModalProps): ReactElement {
  const element = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector('input')?.focus();
    return () => dialog?.close();
  }, []);
  return (
    <dialog
      ref={element}
      className={`popup ${className}`}
      style={style}
      aria-label={label}
      onCancel={closeOverlay}
      onPointerDown={({ target, currentTarget }) => target === currentTarget && closeOverlay()}
    >
      {children}
    </dialog>
  );
}

/** A modal with a title and a close button. */
export function Dialog({ title, children }: { title: string; children: ReactNode }): ReactElement {
  return (
    <Modal label={title} className="dialog">
      <div className="dialog-header">
        <h2>{title}</h2>
        <button className="button icon" aria-label="Close" onClick={closeOverlay}>
          <X aria-hidden />
        </button>
      </div>
      <div className="dialog-body" tabIndex={0}>
        {children}
      </div>
    </Modal>
  );
}
