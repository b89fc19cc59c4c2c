const NARROWEST_LOBE_COLUMNS = 3;

/**
 * The points of a pattern to draw between two angles. Tops too close to tell apart are joined to each other,
 * and of those in one column of pixels the highest is kept, so no peak is lost.
 * @param {number[]} x rising
 * @param {number[]} y
 * @param {number[]} range
 * @param {number} columns
 */
export function envelope(x, y, range, columns) {
  const width = (range[1] - range[0]) / columns;
  const first = Math.max(0, x.findIndex((value) => value >= range[0]) - 1);
  const last = Math.min(x.length - 1, x.findLastIndex((value) => value <= range[1]) + 1);
  /** @type {number[]} */
  const kept = [];
  let previousTop = first - 1;
  for (let i = first; i <= last; i++) {
    if (i < last && (y[i] < y[i + 1] || (i > first && y[i] <= y[i - 1]))) continue;
    const latest = kept[kept.length - 1];
    if (previousTop < first || x[i] - x[previousTop] >= NARROWEST_LOBE_COLUMNS * width) {
      for (let between = previousTop + 1; between <= i; between++) kept.push(between);
    } else if (Math.floor(x[i] / width) !== Math.floor(x[latest] / width)) {
      kept.push(i);
    } else if (y[i] > y[latest]) {
      kept[kept.length - 1] = i;
    }
    previousTop = i;
  }
  return [kept.map((i) => x[i]), kept.map((i) => y[i])];
}
