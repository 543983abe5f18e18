import { create } from 'zustand';

/** What is being typed into a parameter's field, and is not in the model yet. */
export interface Draft {
  readonly parameter: string;
  readonly text: string;
}

export const useDraftStore = create<{ readonly draft?: Draft }>(() => ({}));

export function showDraft(parameter: string, text: string | undefined): void {
  useDraftStore.setState({ draft: text === undefined ? undefined : { parameter, text } });
}
