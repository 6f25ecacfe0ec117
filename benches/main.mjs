// Runs the parts named by scripts/bench, and prints their rows as a Markdown table.

import { execFileSync } from "node:child_process";
import { cpus } from "node:os";
import { launch } from "../tests/browser/harness.mjs";

const rows = [];
for (const part of process.argv.slice(2)) {
  console.error(`==> Measuring: ${part}`);
  const { measure } = await import(`./${part}.mjs`);
  rows.push(...(await measure()));
}

const browser = await launch();
const rustc = execFileSync("rustc", ["--version"], { encoding: "utf8" }).split(" ")[1];
console.log(
  `${cpus()[0].model}, ${cpus().length} cores; Rust ${rustc}; Chromium ${browser.version()}\n`,
);
await browser.close();

console.log("| Work | Measured | Compared with | Result | Target | Met |");
console.log("|---|---|---|---|---|---|");
for (const { work, measured, against, result, target, met } of rows) {
  console.log(
    `| ${[work, measured, against, result, target, met ? "yes" : "**no**"].join(" | ")} |`,
  );
}
