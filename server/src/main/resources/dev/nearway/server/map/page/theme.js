const style = getComputedStyle(document.documentElement);

export const [NIGHT, TEXT, MUTED, ACCENT, GOOD, SLOW, JAMMED, BARRED] =
  "night text muted accent good slow jammed closed".split(" ").map((name) => style.getPropertyValue(`--${name}`));

/** For neighbours and intervals. The warm colours are the traffic's. */
export const PALETTE = ["#38d6f0", "#b197fc", "#51e09a", "#f783c4", "#6ea8ff", "#c5e86c"];

/**
 * One of any number of colours. Each is a golden angle from the last, so that no two come up alike.
 *
 * @param {number} index
 * @param {number} opacity
 */
export function hue(index, opacity) {
  return `oklch(72% 0.13 ${(index * 137.508 + 200) % 360} / ${opacity})`;
}

export const FONT = getComputedStyle(document.body).fontFamily;
