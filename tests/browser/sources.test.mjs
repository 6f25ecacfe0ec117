import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { PHONE, settle, withPage } from "./harness.mjs";

const TABLE = { fragment: "view=table" };
const RUN = `star,band,JD,P[%],e_P,PA
A,V,1,9,1,
B,V,2,0,1,
A,R,3,8,1,
B,R,4,20,1,400
`;

const button = (page, name) => page.getByRole("button", { name, exact: true });
const select = (page, name) => page.locator(`select[name=${name}]`);
const lines = (page) => page.locator("tr[data-row] th").allTextContents();
const groups = (page) => page.locator("tr[data-group] th").allTextContents();
const chart = (page) => page.locator("[data-chart=table_degree]");

async function finished(page) {
  await settle(page);
  await page.locator("progress, [aria-busy=true]").first().waitFor({ state: "detached" });
  await settle(page);
}

async function open(page, text) {
  const file = { name: "run.csv", mimeType: "text/csv", buffer: Buffer.from(text) };
  await page.setInputFiles("input[type=file]", file);
  await page.locator(".table-layout, .table-fault").first().waitFor();
  await finished(page);
}

async function choose(page, name, label) {
  await select(page, name).selectOption({ label });
  await finished(page);
}

test("one source, or one value of any column, is listed, plotted and combined", () =>
  withPage(TABLE, async (page) => {
    await open(page, RUN);
    assert.deepEqual(await lines(page), ["2", "3", "4", "5"]);
    await choose(page, "show_value", "B");
    assert.deepEqual(await lines(page), ["3", "5"]);
    const description = await chart(page).locator("canvas").getAttribute("aria-label");
    assert.match(description, /or upper limits, against JD, for 2 rows/);
    assert.match(await chart(page).innerText(), /Not detected: upper limit/);

    await choose(page, "show", "band");
    assert.equal((await lines(page)).length, 4);
    await choose(page, "show_value", "R");
    await button(page, "Combine").click();
    await finished(page);
    assert.deepEqual(await groups(page), ["A", "B"]);
    assert.match(await page.locator(".combine").innerText(), /2 groups of 2 rows/);
  }));

test("each note is said once and in full, and its letter marks its rows", () =>
  withPage({ ...TABLE, viewport: PHONE }, async (page) => {
    await open(page, RUN);
    const list = await page.locator(".table-list").innerText();
    assert.equal(list.split("PA is missing").length, 2);
    const marks = await page.locator("td.remarks").allInnerTexts();
    assert.deepEqual(
      marks.map((text) => text.includes("a")),
      [true, true, true, false],
    );
    assert.match(await page.locator(".table-common").innerText(), /taken modulo 180°/);
    await page.evaluate(axe.source);
    assert.deepEqual((await page.evaluate(() => axe.run())).violations, []);
  }));

test("the table's own mean is left out and named, and can be kept", () =>
  withPage(TABLE, async (page) => {
    await open(page, "file,q,u,sigma\na,3,4,1\nb,3,4,1\nWeighted_average,3,4,0.71\n");
    await button(page, "Combine").click();
    await finished(page);
    assert.match(
      await page.locator(".combine").innerText(),
      /Weighted_average.*1 group of 2 rows/s,
    );
    assert.ok(!(await page.getByRole("checkbox", { name: "Use line 4" }).isChecked()));
    await page.getByRole("checkbox", { name: "own means" }).check();
    await finished(page);
    assert.match(await page.locator(".combine").innerText(), /1 group of 3 rows/);
  }));

test("the separator and the header can be overruled, also after a refusal", () =>
  withPage(TABLE, async (page) => {
    const setHeader = async (text) => {
      await page.getByLabel("Header’s line").fill(text);
      await page.getByLabel("Header’s line").press("Enter");
      await finished(page);
    };
    await open(page, "P dP\n1 2\n3 4\nP:dP\n5:1\n");
    await page.getByText("Separator and header").click();
    await setHeader("x");
    assert.match(await page.locator("#fault-header").innerText(), /number of a line/);
    await setHeader("9");
    assert.match(await page.locator(".table-fault").innerText(), /Line 9 holds no names/);
    await setHeader("4");
    await choose(page, "separator", ":");
    assert.deepEqual(await lines(page), ["5"]);

    await open(page, RUN);
    assert.equal(
      await select(page, "separator").locator(":checked").textContent(),
      "guessed: comma",
    );
  }));
