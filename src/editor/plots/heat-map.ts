import type { Trace } from './figure.ts';

type ColourScale = [number, string][];

function evenly(colours: readonly string[]): ColourScale {
  return colours.map((colour, index) => [index / (colours.length - 1), colour]);
}

/** Lightness rises steadily, so it reads in grey and with any colour vision. */
export const RISING = evenly(['#0b1030', '#2c2a7a', '#7a2f8f', '#c5426f', '#f0793f', '#fbc24a', '#fdf6c3']);

/** Zero is the card's own colour, with blue below it and orange above. */
export function aboutZero(isDark: boolean): ColourScale {
  return evenly(
    isDark
      ? ['#8fb6ff', '#3560b4', '#20252f', '#a8551f', '#ffb377']
      : ['#1f4fc4', '#8fb0f2', '#f7f7f8', '#f5b183', '#c2490a'],
  );
}

export function colourBar(title: string): Trace['colorbar'] {
  return {
    title: { text: title, side: 'right', font: { size: 11 } },
    thickness: 9,
    outlinewidth: 0,
    xpad: 2,
    ypad: 0,
    exponentformat: 'SI',
  };
}

/** For counts up to `most`: clear at 0, plain to see at 1, and stronger by equal ratios from there. */
export function glow(isDark: boolean, most: number): ColourScale {
  const colours = isDark
    ? ['rgba(66,104,200,0.55)', '#4f86f0', '#4fcbd8', '#c9ec8a', '#fffbe0']
    : ['rgba(110,150,240,0.5)', '#5585ec', '#2457d6', '#3b1f93', '#170b3b'];
  const steps = colours.map((colour, index): [number, string] => [
    most ** (index / (colours.length - 1) - 1),
    colour,
  ]);
  return [[0, 'rgba(90,130,220,0)'], ...steps];
}
