import { Download } from 'lucide-react';
import { DropdownMenu } from 'radix-ui';
import type { ReactElement, ReactNode } from 'react';
import { download, fileStem } from '../documents/download.ts';
import '../menus/menus.css';
import { ProbeButtons } from '../probes/probe-buttons.tsx';
import { useLooksStale } from '../run/use-lasting.ts';
import { notify, notifyFailure } from '../store/notices.ts';
import { showBlock } from '../subsystems/navigation.ts';
import type { Instrument } from './instrument.ts';

export interface Export {
  /** Such as `csv`. */
  readonly extension: string;
  readonly label: string;
  make(): Blob | Promise<Blob>;
}

interface Props {
  readonly instrument: Instrument;
  /** In the header, after the title. */
  readonly legend?: ReactNode;
  /** Buttons at the header's end. */
  readonly tools?: ReactNode;
  readonly exports: readonly Export[];
  /** What is drawn is not yet the instrument's latest samples. */
  readonly isDrawing?: boolean;
  /** For a plot that is not of the run. */
  readonly isStale?: boolean;
  readonly children: ReactNode;
}

const SLOW_EXPORT_MILLISECONDS = 1000;

async function save({ title }: Instrument, { extension, make }: Export): Promise<void> {
  const name = `${fileStem(title)}.${extension}`;
  const timer = setTimeout(
    () => notify({ kind: 'info', title: `Writing ${name}…` }),
    SLOW_EXPORT_MILLISECONDS,
  );
  try {
    download(name, await make());
  } catch (error) {
    notifyFailure(`${name} could not be saved`, error);
  } finally {
    clearTimeout(timer);
  }
}

/** The frame of every view in the dock. It fades what an edit has made out of date. */
export function PlotCard({
  instrument,
  legend,
  tools,
  exports,
  isDrawing = false,
  isStale: isOwnStale,
  children,
}: Props): ReactElement {
  const isRunStale = useLooksStale();
  const isStale = isOwnStale ?? isRunStale;
  const { id, block, title } = instrument;
  return (
    <div className="plot-card" role="figure" aria-label={title} aria-busy={isDrawing} data-instrument={id}>
      <header>
        <button
          className="plot-title"
          title={block && `Select ${block}`}
          disabled={!block}
          onClick={() => showBlock(block)}
        >
          {title}
        </button>
        <div className="plot-legend">{legend}</div>
        {tools}
        {instrument.signals[0]?.kind === 'probe' && <ProbeButtons signal={id} name={title} />}
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger
            className="button icon"
            aria-label={`Export ${title}`}
            title="Export"
            disabled={isStale}
          >
            <Download aria-hidden />
          </DropdownMenu.Trigger>
          <DropdownMenu.Portal>
            <DropdownMenu.Content className="menu popup" align="end" collisionPadding={8}>
              {exports.map((each) => (
                <DropdownMenu.Item
                  key={each.label}
                  className="menu-item"
                  onSelect={() => void save(instrument, each)}
                >
                  {each.label}
                </DropdownMenu.Item>
              ))}
            </DropdownMenu.Content>
          </DropdownMenu.Portal>
        </DropdownMenu.Root>
      </header>
      <div className="plot-body" data-stale={isStale}>
        {children}
      </div>
    </div>
  );
}
