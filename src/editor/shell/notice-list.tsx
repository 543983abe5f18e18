import { CircleAlert, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { dismissNotice, type Notice, useNotices } from '../store/notices.ts';

function NoticeView({ id, kind, title, details, action }: Notice): ReactElement {
  return (
    <div
      className={`notice ${kind === 'error' ? 'error' : 'popup'}`}
      role={kind === 'error' ? 'alert' : 'status'}
    >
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
  );
}

/** News floats over the canvas for a moment. An error stays, so it gets a row of its own and covers nothing. */
export function NoticeList(): ReactElement {
  const notices = useNotices((state) => state.notices);
  const ofKind = (wanted: Notice['kind']): ReactElement[] =>
    notices.filter(({ kind }) => kind === wanted).map((notice) => <NoticeView key={notice.id} {...notice} />);
  return (
    <>
      <div className="notices" aria-live="polite">
        {ofKind('info')}
      </div>
      {ofKind('error')}
    </>
  );
}
