import { Square, Volume2 } from 'lucide-react';
import { type ReactElement, useCallback, useEffect, useRef, useState } from 'react';
import type { AudioParams } from '../../../blocks/instruments/audio-out.ts';
import { isActive, useRunStore } from '../../run/run-store.ts';
import { useLooksStale } from '../../run/use-lasting.ts';
import { notifyFailure } from '../../store/notices.ts';
import type { FigureBuilder } from '../figure.ts';
import { audioFigure, soundOf } from '../figures/audio.ts';
import type { Instrument } from '../instrument.ts';
import { Player } from '../player.ts';
import { Plot } from '../plot.tsx';
import { laneOf } from '../series.ts';
import { defineView, type ViewProps } from '../view.ts';

const isStreaming = (state = useRunStore.getState()): boolean => state.isContinuous && isActive(state);

async function wavFile({ signals, params }: Instrument<AudioParams>): Promise<Blob> {
  const { writeWav } = await import('../../../formats/wav-writer.ts');
  const bytes = writeWav(
    signals.map((signal) => soundOf(signal, params)),
    laneOf(signals[0], 'frames', 0).rate,
    params.encoding,
  );
  return new Blob([bytes as Uint8Array<ArrayBuffer>], { type: 'audio/wav' });
}

/** Plays the samples there are, or those of a continuous run as they come. */
function PlayButton({ instrument }: ViewProps<AudioParams>): ReactElement {
  const { signals, params, title } = instrument;
  const [player, setPlayer] = useState<Player>();
  const isStream = useRunStore(isStreaming);
  const isStale = useLooksStale();
  const { first, length, rate } = laneOf(signals[0], 'frames', 0);
  /** The number of the first sample that has not been queued. */
  const next = useRef(0);

  useEffect(() => () => player?.close(), [player]);
  useEffect(() => {
    if (!player) return;
    if (player.sampleRate !== rate || (!isStream && player.isDrained)) return setPlayer(undefined);
    if (!isStream) return;
    // A run that has started again counts from 0.
    const from = next.current > first + length ? 0 : Math.max(0, next.current - first);
    player.queue(
      signals.map((signal) => soundOf(signal, params, from)),
      true,
    );
    next.current = first + length;
  }, [player, isStream, signals, params, first, length, rate]);

  function play(): void {
    try {
      const started = new Player(rate, () => isStreaming() || setPlayer(undefined));
      if (!isStream)
        started.queue(
          signals.map((signal) => soundOf(signal, params)),
          false,
        );
      next.current = first + length;
      setPlayer(started);
    } catch (error) {
      notifyFailure(`${title} could not be played`, error);
    }
  }

  return (
    <button
      className="button play"
      disabled={!player && (isStale || length === 0)}
      onClick={player ? () => setPlayer(undefined) : play}
    >
      {player ? <Square aria-hidden /> : <Volume2 aria-hidden />}
      {player ? 'Silence' : 'Play'}
    </button>
  );
}

function AudioView({ instrument }: ViewProps<AudioParams>): ReactElement {
  const { signals, params } = instrument;
  const build = useCallback<FigureBuilder>(
    (context) => audioFigure(signals, params, context),
    [signals, params],
  );
  const wav = { extension: 'wav', label: 'WAV sound', make: () => wavFile(instrument) };
  return (
    <Plot
      instrument={instrument}
      build={build}
      tools={<PlayButton instrument={instrument} />}
      exports={[wav]}
    />
  );
}

export const view = defineView('audio', AudioView);
