// What only the hosted site does: work offline after one visit.
if (location.protocol === "file:") {
  // The site's folder, opened from disk: a link to a local file would open it, not save it.
  delete document.documentElement.dataset.offlineCopy;
} else {
  addEventListener("load", () => {
    // Refused in private windows and on plain http, where the page works all the same.
    navigator.serviceWorker?.register("service-worker.js").catch(() => {});
  });

  // Chromium's downloads pass the service worker by, and would fail offline; a fetch does not.
  addEventListener("click", async (event) => {
    const file = document.documentElement.dataset.offlineCopy;
    if (!event.target.closest?.(`a[href="${file}"]`) || !navigator.serviceWorker?.controller)
      return;
    event.preventDefault();
    const response = await fetch(file).catch(() => null);
    const href = response?.ok ? URL.createObjectURL(await response.blob()) : file;
    Object.assign(document.createElement("a"), { href, download: file }).click();
  });
}
