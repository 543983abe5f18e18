import { Check, Copy } from 'lucide-react';
import { type ReactElement, useRef, useState } from 'react';
import { Dialog } from '../../widgets/dialog.tsx';
import { type Address, urlOf } from '../address.ts';
import { runSave } from '../commands.tsx';
import { packModel } from '../link.ts';
import { currentDraft, useOpenDraft } from '../open-draft.ts';
import { nameOf } from '../storage/draft.ts';
import { useLoaded } from './use-loaded.ts';

/** Past this, some mail and chat programs cut a link short. */
const LONG_LINK_CHARACTERS = 4000;
const LOCAL_HOSTS = ['localhost', '127.0.0.1', '[::1]'];

async function addressOfModel(): Promise<Address | Error> {
  const { draft, source } = useOpenDraft.getState();
  if (source?.example) return source;
  return packModel(draft.model).then(
    (model) => ({ model }),
    (error: Error) => error,
  );
}

function frameSnippet(url: string): string {
  const frame = document.createElement('iframe');
  const attributes = {
    src: url,
    title: nameOf(currentDraft().model),
    width: '100%',
    height: '560',
    loading: 'lazy',
    style: 'border: 1px solid #c3c9d4; border-radius: 6px',
  };
  for (const [name, value] of Object.entries(attributes)) frame.setAttribute(name, value);
  return frame.outerHTML;
}

function CopyField({
  noun,
  text,
  autoFocus,
}: {
  noun: string;
  text: string;
  autoFocus?: boolean;
}): ReactElement {
  const field = useRef<HTMLInputElement>(null);
  const [tried, setTried] = useState<{ text: string; isCopied: boolean }>();
  const isCopied = tried?.text === text ? tried.isCopied : undefined;
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      setTried({ text, isCopied: true });
    } catch {
      field.current?.select();
      setTried({ text, isCopied: false });
    }
  };
  return (
    <>
      <div className="copy-row">
        <input
          ref={field}
          className="input code"
          aria-label={`The ${noun}`}
          readOnly
          value={text}
          onFocus={({ target }) => target.select()}
        />
        <button
          className="button primary"
          aria-live="polite"
          autoFocus={autoFocus}
          onClick={() => void copy()}
        >
          {isCopied ? <Check aria-hidden /> : <Copy aria-hidden />}
          {isCopied ? 'Copied' : `Copy ${noun}`}
        </button>
      </div>
      {isCopied === false && (
        <p role="alert">The browser did not allow that. Copy the selected text yourself.</p>
      )}
    </>
  );
}

function Ways({ address }: { address: Address }): ReactElement {
  const [theme, setTheme] = useState<Address['theme']>('light');
  const [link, embedded] = [urlOf(address), urlOf({ ...address, embed: true, theme })];
  return (
    <>
      <section>
        <h3>Link</h3>
        <p className="muted">
          {address.example
            ? 'It opens this example. Whoever changes it gets their own copy.'
            : 'It holds the whole model as it is now, and nothing is uploaded. Whoever opens it gets their own copy.'}
        </p>
        <CopyField noun="link" autoFocus text={link} />
        {link.length > LONG_LINK_CHARACTERS && (
          <p className="caution">
            It has {link.length.toLocaleString('en')} characters, and some mail and chat programs cut such
            links short. A file is safer there.
          </p>
        )}
      </section>
      <section>
        <h3>Embed in a page</h3>
        <p className="muted">Readers can run it, move its sliders and open a copy, but not edit it.</p>
        <CopyField noun="HTML" text={frameSnippet(embedded)} />
        <div className="embed-options">
          <label>
            Theme
            <select
              className="input"
              value={theme ?? ''}
              onChange={({ target }) => setTheme((target.value || undefined) as Address['theme'])}
            >
              <option value="light">Light</option>
              <option value="dark">Dark</option>
              <option value="">The reader’s own</option>
            </select>
          </label>
          <a href={embedded} target="_blank" rel="noreferrer">
            Preview
          </a>
        </div>
      </section>
      {LOCAL_HOSTS.includes(location.hostname) && (
        <p className="caution">
          This Sigloom runs on your own computer, so others can open these only if they run it too.
        </p>
      )}
    </>
  );
}

export function ShareDialog(): ReactElement {
  const [address] = useLoaded(addressOfModel);
  return (
    <Dialog title="Share">
      <div className="document-dialog share" aria-busy={!address}>
        {address instanceof Error ? (
          <section>
            <p role="alert">{address.message}</p>
            <div>
              <button className="button primary" onClick={runSave}>
                Save to a file
              </button>
            </div>
          </section>
        ) : (
          address && <Ways address={address} />
        )}
      </div>
    </Dialog>
  );
}
