const SIZE = { width: 480, height: 190 };
const PLOT = { top: 22, bottom: 164 };

export interface Chart {
  width: number;
  height: number;
  baseline: number;
  bars: Bar[];
  isEmpty: boolean;
}

interface Bar {
  month: number;
  value: number;
  x: number;
  y: number;
  width: number;
  height: number;
  middle: number;
  labelY: number;
  isLabelled: boolean;
}

/** Lays out one bar for each month. */
export function barChart(months: number[], values: number[]): Chart {
  const step = SIZE.width / values.length;
  const highest = Math.max(1, ...values);
  const bars = values.map((value, index) => {
    const height = Math.round((value / highest) * (PLOT.bottom - PLOT.top));
    const y = PLOT.bottom - height;
    // Long numbers would run into each other.
    const isLabelled = value > 0 && (highest < 1000 || (values.length - index) % 2 === 0);
    return {
      month: months[index]!,
      value,
      x: index * step + 6,
      y,
      width: step - 12,
      height,
      middle: (index + 0.5) * step,
      labelY: y - 6,
      isLabelled,
    };
  });
  return { ...SIZE, baseline: PLOT.bottom, bars, isEmpty: values.every((value) => value === 0) };
}
