import { CircleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismissNotice, useNotices } from '../store/notices.ts';

export function NoticeList(): ReactElement {
  const notices = useNotices((state) => state.notices);
  return (
    <div className="notices" aria-live="polite">
      {notices.map(({ id, kind, title, details, action }) => (
        <div key={id} className={`notice popup ${kind}`} role={kind === 'error' ? 'alert' : 'status'}>
          {kind === 'error' && <CircleAlert aria-hidden />}
          <div className="notice-text">
            <p className="notice-title">{title}</p>
            {details?.map((line, index) => (
              <p key={index}>{line}</p>
            ))}
          </div>
          {action && (
            <button
              className="button outlined"
              onClick={() => {
                dismissNotice(id);
                action.run();
              }}
            >
              {action.label}
            </button>
          )}
          <button className="button icon" aria-label="Dismiss" onClick={() => dismissNotice(id)}>
            <X aria-hidden />
          </button>
        </div>
      ))}
    </div>
  );
}
