// Which browsers scripts/setup installs on each system. The package managers and the downloader
// are stand-ins that note their arguments, so nothing is installed or fetched. Also scripts/version.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const TOOLS = "basename bash cat chmod dirname env ln mkdir paste rm sed tail".split(" ");
const SCRIPT = `. scripts/lib/common.sh; . scripts/lib/packages.sh; . scripts/lib/browsers.sh
provide() { export "$1=$2"; echo "$1=$2"; }
install_browsers`;

/** Shell code that writes a program which tells this version. */
const program = (path, version = "150.0.1.2") =>
  `printf '#!/bin/sh\\necho Browser ${version}\\n' >"${path}"; chmod +x "${path}"`;

const DOWNLOADER = `name=\${5%@*}; mkdir -p "$7/$name"; ${program("$7/$name/$name")}
[ "$name" != chrome ] || printf 'libnss3 (>= 2:3.35)\\nlibgbm1\\n' >"$7/$name/deb.deps"
echo "$7/$name/$name"`;

const DEBIAN = {
  uname: 'echo "Linux x86_64"',
  "apt-cache": 'echo "  Candidate: 150.0.1.2-1"',
  "apt-get": `case $* in
    *chromium-driver) ${program("$PATH/chromedriver")} ;;
    *chromium*) ${program("$PATH/chromium")} ;;
    *firefox-esr) ${program("$PATH/firefox-esr")} ;;
  esac`,
};
const UBUNTU = {
  uname: 'echo "Linux x86_64"',
  "apt-cache": 'echo "  Candidate: (none)"',
  "apt-get": "",
  npx: DOWNLOADER,
  "chromium-browser": 'exec /snap/bin/chromium "$@"',
  firefox: 'exec /snap/bin/firefox "$@"',
};
const MACOS = {
  uname: 'case $1 in -sm) echo "Darwin arm64" ;; *) echo Darwin ;; esac',
  brew: program("$PATH/$3"),
  npx: DOWNLOADER,
};

/** A system with only these programs. `run()` tells what was called, exported and complained of. */
function system(t, programs) {
  const home = mkdtempSync(join(tmpdir(), "polcalc-"));
  t.after(() => rmSync(home, { recursive: true }));
  const [bin, log] = [join(home, "bin"), join(home, "log")];
  mkdirSync(bin);
  symlinkSync(process.execPath, join(bin, "node"));
  for (const tool of TOOLS) {
    const path = execFileSync("sh", ["-c", `command -v ${tool}`], { encoding: "utf8" });
    symlinkSync(path.trim(), join(bin, tool));
  }
  function put(name, code) {
    const text = `#!/bin/sh\necho "${name} $*" >>"${log}"\n${code}\n`;
    writeFileSync(join(bin, name), text, { mode: 0o755 });
  }
  for (const [name, code] of Object.entries({ id: "echo 0", ...programs })) put(name, code);
  function run(settings = {}) {
    writeFileSync(log, "");
    const options = { cwd: ROOT, env: { HOME: home, PATH: bin, ...settings }, encoding: "utf8" };
    const { status, stdout, stderr } = spawnSync("bash", ["-c", SCRIPT, "scripts/setup"], options);
    return { status, exported: stdout, said: stderr, calls: readFileSync(log, "utf8") };
  }
  return { run, put };
}

// On a Mac, the browsers in /Applications would be found first.
const skip = process.platform !== "linux";

test("Debian gets its own packages", { skip }, (t) => {
  const { status, exported, calls } = system(t, DEBIAN).run();
  assert.equal(status, 0);
  assert.match(calls, /install .* chromium fonts[\s\S]* chromium-driver\n[\s\S]* firefox-esr\n/);
  assert.match(exported, /^FIREFOX=.*bin\/firefox-esr$/m);
});

test("Ubuntu passes its snaps over, and downloads each browser once", { skip }, (t) => {
  const { run } = system(t, UBUNTU);
  const first = run();
  assert.equal(first.status, 0, first.said);
  assert.doesNotMatch(first.calls, /apt-get install/);
  assert.match(first.calls, /chrome@stable[\s\S]*chromedriver@150\.0\.1 [\s\S]*firefox@stable/);
  assert.match(first.calls, /apt-get satisfy .* libnss3 \(>= 2:3\.35\),libgbm1\n/);
  assert.equal(first.exported.match(/=.*\.cache\/polcalc\/browsers\/(\w+)\/\1$/gm).length, 3);
  const second = run();
  assert.equal(second.exported, first.exported);
  assert.doesNotMatch(second.calls, /npx|apt-get/);
});

test("macOS takes two casks, and a driver that follows Chrome's version", { skip }, (t) => {
  const { run, put } = system(t, MACOS);
  const { status, calls } = run();
  assert.equal(status, 0);
  const casks = calls.match(/^brew .*/gm);
  assert.deepEqual(casks, ["brew install --cask google-chrome", "brew install --cask firefox"]);
  assert.match(calls, /install chromedriver@150\.0\.1 /);
  put("google-chrome", "echo Google Chrome 151.0.7.3");
  assert.match(run().calls, /install chromedriver@151\.0\.7 /);
});

for (const [where, change] of [
  ["without a network", { npx: "exit 1" }],
  ["on Ubuntu for Arm", { uname: 'echo "Linux aarch64"' }],
]) {
  test(`${where}, the message says what to do`, { skip }, (t) => {
    const { status, said } = system(t, { ...UBUNTU, ...change }).run();
    assert.equal(status, 1);
    assert.match(said, /Chromium could not be installed\. Install .*\nThen run: +export CHROMIUM=/);
  });
}

test("a setting that names no program is reported, and nothing is installed", { skip }, (t) => {
  const { status, said, calls } = system(t, DEBIAN).run({ CHROMIUM: "/nowhere/chrome" });
  assert.equal(status, 1);
  assert.match(said, /CHROMIUM is set to \/nowhere\/chrome, which does not exist/);
  assert.equal(calls, "");
});

test("a tag or a CITATION.cff with another version is refused", (t) => {
  const copy = mkdtempSync(join(tmpdir(), "polcalc-"));
  t.after(() => rmSync(copy, { recursive: true }));
  cpSync(join(ROOT, "scripts"), join(copy, "scripts"), { recursive: true });
  writeFileSync(join(copy, "Cargo.toml"), '[workspace.package]\nversion = "1.2.0"\n');
  function check(cited, ...tag) {
    writeFileSync(join(copy, "CITATION.cff"), `cff-version: 1.2.0\nversion: ${cited}\n`);
    const { status, stdout, stderr } = spawnSync(join(copy, "scripts/version"), tag);
    return `${status} ${stdout}${stderr}`;
  }
  assert.equal(check("1.2.0"), "0 1.2.0\n");
  assert.equal(check("1.2.0", "v1.2.0"), "0 1.2.0\n");
  assert.match(check("1.2.0", "v1.2.1"), /^1 error: the tag is v1\.2\.1/);
  assert.match(check("1.1.0", "v1.2.0"), /^1 error: CITATION\.cff has version 1\.1\.0/);
});
