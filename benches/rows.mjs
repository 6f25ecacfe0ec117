// The rows of the printed table, and what the parts share in making them.

/** To three significant digits. */
export const rounded = (value) => Number(value.toPrecision(3)).toLocaleString("en");

export function duration(seconds) {
  const units = [
    [1, "s"],
    [1e-3, "ms"],
    [1e-6, "µs"],
  ];
  const [size, unit] = units.find(([size]) => seconds >= size) ?? [1e-9, "ns"];
  return `${rounded(seconds / size)} ${unit}`;
}

export function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1];
}

function comparison(work, seconds, [name, reference]) {
  return { work, measured: duration(seconds), against: `${name}: ${duration(reference)}` };
}

/** `work` should be at least `factor` times as fast as `other`, a name and its seconds. */
export function faster(work, seconds, other, factor) {
  const ratio = other[1] / seconds;
  return {
    ...comparison(work, seconds, other),
    result: `${rounded(ratio)} × as fast`,
    target: `≥ ${rounded(factor)} ×`,
    met: ratio >= factor,
  };
}

/** `work` should take at most `factor` times as long as `other`. */
export function within(work, seconds, other, factor) {
  const ratio = seconds / other[1];
  return {
    ...comparison(work, seconds, other),
    result: `${rounded(ratio)} × the time`,
    target: `≤ ${rounded(factor)} ×`,
    met: ratio <= factor,
  };
}

/** A table of measurements with p spread evenly from 0 to 8, as CSV. */
export function measurements(count) {
  const row = (_, index) => {
    const degree = 4 * ((index * 0.6180339887498949) % 1);
    return `star${index},${degree.toFixed(5)},0.5,${index % 180}\n`;
  };
  return `name,degree[%],sigma[%],angle\n${Array.from({ length: count }, row).join("")}`;
}
