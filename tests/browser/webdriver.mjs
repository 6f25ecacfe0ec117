// Prints the webdriver.json with which wasm-bindgen-test starts Chromium.

import { CHROMIUM_OPTIONS } from "./harness.mjs";

// Playwright adds these by itself; ChromeDriver does not.
const quiet = ["--disable-background-networking", "--disable-component-update", "--disable-sync"];
const sandbox = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
const args = [...CHROMIUM_OPTIONS.args, "--no-first-run", ...quiet, ...sandbox];
const binary = CHROMIUM_OPTIONS.executablePath;
console.log(JSON.stringify({ "goog:chromeOptions": { binary, args } }));
