// Starts the program packed into this page, and says so when it cannot run or has stopped.
// <html data-status> becomes "ready" or "failed". pack.mjs adds `decode`, from base85.mjs.
(() => {
  const root = document.documentElement;
  const app = document.getElementById("app");

  /** Shows the message in one of the page's templates. Only the first failure is told. */
  function fail(template) {
    if (root.dataset.status === "failed") return null;
    root.dataset.status = "failed";
    const notice = document.getElementById(template).content.firstElementChild.cloneNode(true);
    app.before(notice);
    app.inert = true;
    return notice;
  }

  function reload(fragment) {
    history.replaceState(null, "", `#${fragment}`);
    location.reload();
  }

  /** After a trap the program's memory cannot be trusted, so only a reload is offered. */
  function stop() {
    const notice = fail("stopped");
    if (!notice) return;
    // The address lags behind the state, since the app debounces its writes.
    const kept = window.polcalcLink || location.hash.slice(1);
    const [keep, reset] = notice.querySelectorAll("button");
    keep.addEventListener("click", () => reload(kept));
    reset.addEventListener("click", () => reload(""));
    keep.focus();
  }

  async function compile() {
    const packed = document.getElementById("program");
    const gzip = new Response(decode(packed.content.textContent)).body;
    packed.remove();
    const wasm = gzip.pipeThrough(new DecompressionStream("gzip"));
    const headers = { "Content-Type": "application/wasm" };
    return WebAssembly.compileStreaming(new Response(wasm, { headers }));
  }

  async function run(module) {
    // An event without an error object is a browser's warning, such as ResizeObserver's.
    addEventListener("error", (event) => event.error && stop());
    addEventListener("unhandledrejection", (event) => {
      if (event.reason instanceof WebAssembly.RuntimeError) stop();
    });
    try {
      await wasm_bindgen({ module_or_path: module });
      if (!root.dataset.status) root.dataset.status = "ready";
    } catch (error) {
      console.error(error);
      stop();
    }
  }

  if (typeof WebAssembly !== "object") {
    fail("no-webassembly");
  } else if (typeof DecompressionStream !== "function") {
    fail("old-browser");
  } else {
    compile().then(run, (error) => {
      console.error(error);
      fail("not-loaded");
    });
  }
})();
