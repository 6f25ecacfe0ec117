// Packs wasm-bindgen's output, the styles and the loader into index.html's template.
//
//   node pack.mjs BINDINGS OUT [--release]   the site and the single file, for scripts/build
//   node pack.mjs --trunk                    the same in Trunk's staging folder, with its reloader
//
// The site's page is the single file plus a manifest and a service worker: one loader serves both.

import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import zopfli from "@gfx/zopfli";
import { transformSync } from "esbuild";
import { decode, encode } from "./base85.mjs";
import { OLDEST, OLDEST_IN_WORDS } from "./oldest.mjs";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
const SINGLE_FILE = "polcalc.html";
const APP_FILES = ["manifest.webmanifest", "icon-192.png", "icon-512.png"];

const source = (...path) => readFileSync(join(ROOT, ...path), "utf8");
const sha256 = (text, encoding) => createHash("sha256").update(text).digest(encoding);

const target = Object.entries(OLDEST).map(([name, version]) => name + version);

/**
 * Minifies, and rewrites syntax that the oldest browsers lack. It also escapes all but ASCII: one
 * wider character makes a browser read the whole file slowly.
 */
const compact = (code, loader = "js") => transformSync(code, { loader, target, minify: true }).code;

/** Every sheet in style/, with base.css first so that the views can override it. */
function styles() {
  const names = existsSync(join(ROOT, "style")) ? readdirSync(join(ROOT, "style")).sort() : [];
  const sheets = names.filter((name) => name.endsWith(".css"));
  sheets.sort((a, b) => (b === "base.css") - (a === "base.css"));
  const texts = [...sheets.map((name) => source("style", name)), source("site", "loader.css")];
  return compact(texts.join("\n"), "css");
}

/** The content security policy: nothing from or to another site, and only the given scripts. */
function policy(scriptSources, served) {
  const self = served ? "'self'" : "";
  return [
    "default-src 'none'",
    `script-src ${scriptSources} 'wasm-unsafe-eval'`,
    // Leptos sets style attributes.
    "style-src 'unsafe-inline'",
    `img-src blob: data: ${self}`,
    `connect-src blob: data: ${self}`,
    `worker-src blob: ${self}`,
    ...(served ? ["manifest-src 'self'"] : []),
    "base-uri 'none'",
    "form-action 'none'",
  ]
    .map((directive) => directive.trim())
    .join("; ");
}

function page(program, { served = false, links = [], scripts = [], anyInlineScript = false }) {
  const code = [...scripts, program.glue, compact(`{${decode}\n${source("site", "loader.js")}}`)];
  const hashes = code.map((script) => `'sha256-${sha256(script, "base64")}'`).join(" ");
  const allowed = policy(anyInlineScript ? "'unsafe-inline'" : hashes, served);
  const icon = `data:image/svg+xml,${encodeURIComponent(source("site", "icon.svg").trim())}`;
  const parts = {
    policy: `<meta http-equiv="Content-Security-Policy" content="${allowed}">`,
    links: [`<link rel="icon" href="${icon}">`, ...links].join("\n"),
    oldest: OLDEST_IN_WORDS,
    styles: `<style>${styles()}</style>`,
    program: [
      // Browsers parse plain text much faster than that of a script.
      `<template id="program">${program.wasm}</template>`,
      ...code.map((script) => `<script>${script}</script>`),
    ].join("\n"),
  };
  return source("index.html")
    .replace(/<link data-trunk[^>]*>|<!-- (?!pack: ).*-->/g, "")
    .replace(/^\s+/gm, "")
    .replace("<html ", served ? `<html data-offline-copy="${SINGLE_FILE}" ` : "<html ")
    .replace(/<!-- pack: (\w+) -->/g, (_, name) => parts[name]);
}

/** Zopfli's gzip is 5 % smaller than zlib's, and takes half a minute. */
async function gzip(bytes, isRelease) {
  if (!isRelease) return gzipSync(bytes);
  return Buffer.from(await zopfli.gzipAsync(bytes, { numiterations: 3, blocksplittingmax: 0 }));
}

async function readProgram(folder, isRelease) {
  const wasm = readFileSync(join(folder, "polcalc-page_bg.wasm"));
  const glue = readFileSync(join(folder, "polcalc-page.js"), "utf8");
  return {
    // The glue works out its own address, which throws in a page that has none, such as a preview.
    glue: compact(glue.replace("document.currentScript !== null", "false")),
    wasm: encode(await gzip(wasm, isRelease)),
  };
}

function site(program) {
  const index = page(program, {
    served: true,
    links: [
      '<link rel="manifest" href="manifest.webmanifest">',
      '<link rel="apple-touch-icon" href="icon-192.png">',
    ],
    scripts: [compact(source("site", "hosted.js"))],
  });
  const assets = APP_FILES.map((name) => [name, readFileSync(join(ROOT, "site", name))]);
  const release = sha256(index + assets.map(([, bytes]) => sha256(bytes, "hex")), "hex");
  const worker = [
    `const RELEASE = "${release.slice(0, 16)}";`,
    `const FILES = ${JSON.stringify(["./", SINGLE_FILE, ...APP_FILES])};`,
    compact(source("site", "service-worker.js")),
  ];
  return [["index.html", index], ["service-worker.js", worker.join("\n")], ...assets];
}

/** Trunk's server fills in its reloader on each request, so the policy can hold no hash of it. */
function trunkSite(program, staging) {
  const staged = readFileSync(join(staging, "index.html"), "utf8");
  const scripts = [...staged.matchAll(/<script[^>]*>([\s\S]*?)<\/script>/g)].map(([, js]) => js);
  return [["index.html", page(program, { served: true, scripts, anyInlineScript: true })]];
}

const staging = process.argv[2] === "--trunk" && process.env.TRUNK_STAGING_DIR;
const [bindings, out] = staging ? [staging, staging] : process.argv.slice(2);
const program = await readProgram(bindings, process.argv.includes("--release"));
const files = staging ? trunkSite(program, staging) : site(program);
mkdirSync(out, { recursive: true });
for (const [name, content] of [...files, [SINGLE_FILE, page(program, {})]]) {
  writeFileSync(join(out, name), content);
}
