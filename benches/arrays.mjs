// The Python package beside NumPy, as arrays.py measures them.

import { execFileSync } from "node:child_process";
import { faster, rounded, within } from "./rows.mjs";

/** The name in arrays.py, the work, and how many times NumPy's time it may take. */
const CASES = [
  ["map", "A map of I, Q and U with three errors, 0 to 100σ, per pixel", 60],
  ["faint map", "The same from 0 to 8σ", 60],
  ["ellipses", "Axis ratios from 1.05 to 4, per element", 300],
  ["equal", "Equal errors, per element", 2],
  ["corrections", "Equal errors, with corrections", 2],
  ["everything", "Equal errors, every result", 15],
  ["combine", "Combining ten frames, per element of a frame", 5],
];

export async function measure() {
  const env = { ...process.env, PYTHONPATH: `${process.env.TARGET}/python/release` };
  const stdio = ["ignore", "pipe", "inherit"];
  const rounds = JSON.parse(execFileSync("python", ["benches/arrays.py"], { env, stdio }));
  const all = (part, name) => rounds[part].map((round) => round[name]);
  const best = (part, name) => Math.min(...all(part, name));

  const beside = ([part, work, factor]) => {
    const numpy = part === "combine" ? "NumPy's mean and approximation" : "NumPy's approximation";
    return within(work, best(part, "ours"), [numpy, best(part, "numpy")], factor);
  };
  const threads = (errors) => {
    const [one, two] = [1, 2].map((count) => best("threads", `${errors} ${count}`));
    return faster(`Arrays on two threads, ${errors} errors`, two, ["one thread", one], 1.7);
  };
  const [memory, data] = [Math.max(...all("large", "memory")), best("large", "data")];
  const megabytes = (bytes) => `${rounded(bytes / 1e6)} MB`;
  return [
    ...CASES.map(beside),
    threads("equal"),
    threads("unequal"),
    within(
      "A map of 4096² pixels",
      best("large", "seconds"),
      ["1295²", best("small", "seconds")],
      11,
    ),
    {
      work: "The memory of that map",
      measured: megabytes(memory),
      against: `its input and output: ${megabytes(data)}`,
      result: `${rounded(memory / data)} × the memory`,
      target: "≤ 1.2 ×",
      met: memory <= 1.2 * data,
    },
  ];
}
