// The steps of combining a table in the page.

import { readFile } from "node:fs/promises";
import { settle } from "./harness.mjs";

export const button = (page, name) => page.getByRole("button", { name, exact: true });
export const tick = (page, name) => page.getByRole("checkbox", { name, exact: true });

export async function finished(page) {
  await settle(page);
  await page.locator("progress, [aria-busy=true]").first().waitFor({ state: "detached" });
  await settle(page);
}

export async function open(page, text, name = "run.csv") {
  const file = { name, mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.setInputFiles("input[type=file]", file);
  await page.locator("tr[data-row]").first().waitFor();
  await finished(page);
}

export async function combine(page, text, by) {
  await open(page, text);
  await button(page, "Combine").click();
  if (by) await page.getByLabel("Group by").selectOption(by);
  await finished(page);
}

export async function saved(page) {
  await finished(page);
  const download = page.waitForEvent("download");
  await button(page, "Save the groups as JSON").click();
  return JSON.parse(await readFile(await (await download).path(), "utf8"));
}
