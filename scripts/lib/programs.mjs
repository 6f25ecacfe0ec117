// Finds the browsers. As a command, prints the path of the one named: node programs.mjs FIREFOX

import { existsSync, realpathSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { fileURLToPath } from "node:url";

const CANDIDATES = {
  CHROMIUM: [
    "chromium",
    "chromium-browser",
    "google-chrome",
    "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
    "/Applications/Chromium.app/Contents/MacOS/Chromium",
  ],
  CHROMEDRIVER: ["chromedriver"],
  FIREFOX: ["firefox", "firefox-esr", "/Applications/Firefox.app/Contents/MacOS/firefox"],
};

/** The program that the environment variable `setting` names, or else the usual one on PATH. */
export function locate(setting) {
  const names = process.env[setting] ? [process.env[setting]] : CANDIDATES[setting];
  const folders = process.env.PATH.split(delimiter);
  const paths = names.flatMap((name) => folders.map((folder) => resolve(folder, name)));
  const found = paths.find((path) => existsSync(path));
  if (!found) throw new Error(`${names[0]} not found: run scripts/setup, or set ${setting}`);
  return found;
}

if (process.argv[1] && realpathSync(process.argv[1]) === fileURLToPath(import.meta.url)) {
  console.log(locate(process.argv[2]));
}
