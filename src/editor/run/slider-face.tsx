import type { ReactElement } from 'react';
import type { SliderParams } from '../../blocks/sources/slider.ts';
import type { CheckedBlock } from '../../engine/check/index.ts';
import { formatNumber } from '../../numerics/expression/format-value.ts';
import { setParameters } from '../edits/properties.ts';
import type { Size } from '../geometry/plane.ts';
import { shortened, textWidth } from '../geometry/text-width.ts';
import { endMerge } from '../store/model-store.ts';

const LONGEST_LABEL = 28;
const MOVING_KEYS = /^(Arrow|Page|Home|End)/;

function captionOf({ label, variable }: SliderParams): string {
  return shortened(label || variable, LONGEST_LABEL);
}

export function sliderSize({ params }: CheckedBlock): Size {
  const label = captionOf(params as SliderParams);
  return { width: Math.max(130, textWidth(label, 11) + 64), height: 40 };
}

export function SliderFace({ id, checked }: { id: string; checked: CheckedBlock }): ReactElement {
  const { value, minimum, maximum, step, label } = checked.params as SliderParams;
  const span = maximum - minimum;
  return (
    <div className="slider-face">
      <span>{captionOf(checked.params as SliderParams)}</span>
      <b>{formatNumber(value, 6)}</b>
      <input
        className="nodrag nopan"
        type="range"
        aria-label={label || id}
        min={minimum}
        max={maximum}
        step={step ?? (span > 0 ? Number(`1e${Math.floor(Math.log10(span)) - 2}`) : 1)}
        value={value}
        disabled={span <= 0}
        onChange={({ target }) =>
          setParameters(id, { value: target.valueAsNumber }, { merge: `slider ${id}` })
        }
        onPointerDown={endMerge}
        onPointerUp={endMerge}
        // These keys move the slider, and must not also move the block.
        onKeyDown={(event) => MOVING_KEYS.test(event.key) && !event.altKey && event.stopPropagation()}
        onKeyUp={endMerge}
        onDoubleClick={(event) => event.stopPropagation()}
      />
    </div>
  );
}
