// What only the hosted site does: work offline after one visit.
if (location.protocol === "file:") {
  // The site's folder, opened from disk: a link to a local file would open it, not save it.
  delete document.documentElement.dataset.offlineCopy;
} else {
  addEventListener("load", () => {
    // Refused in private windows and on plain http, where the page works all the same.
    navigator.serviceWorker?.register("service-worker.js").catch(() => {});
  });
}
