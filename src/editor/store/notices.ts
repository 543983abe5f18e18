import { create } from 'zustand';

export interface Notice {
  readonly id: number;
  /** An error stays until it is dismissed. */
  readonly kind: 'info' | 'error';
  readonly title: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; run(): void };
}

const INFO_MILLISECONDS = 6000;
const MOST_SHOWN = 3;

export const useNotices = create<{ notices: readonly Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

export function dismissNotice(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}

export function withdrawNotice(title: string): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.title !== title) }));
}

export function notify(notice: Omit<Notice, 'id'>): void {
  const id = ++lastId;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ title }) => title !== notice.title), { ...notice, id }].slice(-MOST_SHOWN),
  }));
  if (notice.kind === 'info') setTimeout(() => dismissNotice(id), INFO_MILLISECONDS);
}

/** Tells the user that something failed, and why. */
export function notifyFailure(title: string, error: unknown): void {
  const message = error instanceof Error ? error.message : String(error);
  notify({ kind: 'error', title, details: message.split('\n') });
}
