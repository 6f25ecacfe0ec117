import assert from "node:assert/strict";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { test } from "node:test";
import axe from "axe-core";
import { button, combine, finished, open, saved, tick } from "./combine.mjs";
import { number, PHONE, settle, withPage } from "./harness.mjs";

const TABLE = { fragment: "view=table" };
/** The means of A and B are (3, 0) and (0, 4); the angle of C turns by 60° a day. */
const RUN = `star,JD,q[%],u[%],sigma_q,sigma_u
A,1,2,0,1,1
<i>B</i>,2,0,3,1,1
A,3,4,0,1,1
<i>B</i>,4,0,5,1,1
A,5,9,0,0,1
C,11,10,0,1,1
C,12,-5,8.660254,1,1
C,13,-5,-8.660254,1,1
C,14,10,0,1,1
`;

const card = (page) => page.getByRole("region", { name: "Combined rows" });
const names = (page) => page.locator("tr[data-group] th").allTextContents();
const near = (value, expected, within = 1e-9) =>
  assert.ok(Math.abs(value - expected) <= within, `${value} is not ${expected}`);

async function description(page, chart) {
  const canvas = page.locator(`[data-chart=${chart}] canvas`);
  await canvas.scrollIntoViewIfNeeded();
  await finished(page);
  return canvas.getAttribute("aria-label");
}

test("groups are listed and saved, with the bad row named and the variable source marked", () =>
  withPage(TABLE, async (page) => {
    await combine(page, RUN, "star");
    assert.deepEqual(await names(page), ["A", "<i>B</i>", "C"]);
    assert.match(await card(page).innerText(), /line 6: sigma_q must be above zero/);
    assert.equal(await page.locator("tr[data-group] .varies").count(), 1);
    const [a, b] = await saved(page);
    assert.equal(a.members, 2);
    near(a.degree, 3);
    near(b.angle, 45);
    near(b.p_value_constant, Math.exp(-1));

    await page.getByRole("radio", { name: "C", exact: true }).check();
    assert.match(await card(page).innerText(), /may hide a rotating angle/);
    assert.match(await description(page, "table_plane"), /ellipses of 4 rows.*q = 2\.50/);
    await tick(page, "Free angle").check();
    const c = (await saved(page))[2];
    assert.ok(c.angle === null && c.credible_lower < 10 && c.credible_upper > 10);
  }));

test("a row can be left out, and a mean opens in the calculator and comes back", () =>
  withPage(TABLE, async (page) => {
    await combine(page, RUN, "star");
    await tick(page, "Use line 4").uncheck();
    near((await saved(page))[0].degree, 2);
    await page.locator("tr[data-group='1'] button").click();
    near(await number(page, "degree"), 4);
    near(await number(page, "sigma"), Math.SQRT1_2);
    await page.goBack();
    await finished(page);
    assert.ok(!(await tick(page, "Use line 4").isChecked()));
    assert.ok(await page.getByRole("radio", { name: "<i>B</i>" }).isChecked());
  }));

test("a click on the mean in the q–u plane opens it", () =>
  withPage(TABLE, async (page) => {
    // Opposite members put the mean in the middle of the plane.
    await combine(page, "q[%],u[%],sigma_q,sigma_u\n31,30,1,1\n29,30,1,1\n");
    await description(page, "table_plane");
    const box = await page.locator("[data-chart=table_plane] canvas").boundingBox();
    const hint = page.locator(".chart-hover", { hasText: "opens the calculator" });
    // The axes' labels shift the middle to the right and upwards.
    for (let step = 0; step < 40 && (await hint.count()) === 0; step += 4) {
      await page.mouse.move(box.x + box.width / 2 + step, box.y + box.height / 2 - 16);
      await settle(page);
    }
    await page.mouse.down();
    await page.mouse.up();
    near(await number(page, "degree"), 30 * Math.SQRT2);
  }));

test("bins and runs lie over the rows, and a bad width is explained and kept", () =>
  withPage(TABLE, async (page) => {
    await combine(page, RUN, "nothing");
    await page.getByRole("radio", { name: "Bins" }).check();
    await page.getByLabel("Width").fill("10");
    await finished(page);
    assert.deepEqual(await names(page), ["0 to 10", "10 to 20"]);
    assert.match(await description(page, "table_degree"), /2 groups of 8 rows/);
    await page.getByLabel("Width").fill("-1");
    await finished(page);
    assert.match(await card(page).getByRole("alert").innerText(), /must be above zero/);
    assert.equal(await page.getByLabel("Width").inputValue(), "-1");
    await page.getByRole("radio", { name: "To an error" }).check();
    await page.getByLabel("Target error").fill("0.6");
    await finished(page);
    assert.deepEqual(await names(page), ["1 to 3", "4 to 12", "13 to 14"]);
  }));

test("the angle unwraps across 180°, and a step of 90° is marked", () =>
  withPage(TABLE, async (page) => {
    await open(page, "JD,P[%],e_P,PA\n1,9,1,100\n2,9,1,160\n3,9,1,40\n4,9,1,128\n");
    await tick(page, "Unwrap the angle").check();
    assert.match(await description(page, "table_angle"), /from 100 to 308\..*open: 1\./);
  }));

test("two rows or two groups are compared in one sentence, which copies", () =>
  withPage({ ...TABLE, permissions: ["clipboard-read"] }, async (page) => {
    await open(page, RUN);
    await tick(page, "Compare line 2").check();
    await tick(page, "Compare line 3").check();
    await settle(page);
    near(await number(page, "p_value_same"), Math.exp(-13 / 4));
    near(await number(page, "rotation"), 45);
    const sentence = await page.locator(".compared").innerText();
    assert.match(sentence, /does not differ significantly/);
    const clipboard = () => page.evaluate(() => navigator.clipboard.readText());
    await button(page, "Copy text").click();
    assert.equal(await clipboard(), sentence);
    await button(page, "Copy LaTeX").click();
    assert.match(await clipboard(), /\\pm .*\\circ/);
    await button(page, "Swap").click();
    await settle(page);
    near(await number(page, "rotation"), -45);

    await button(page, "Clear").click();
    await button(page, "Combine").click();
    await page.getByLabel("Group by").selectOption("star");
    await tick(page, "Compare A").check();
    await tick(page, "Compare <i>B</i>").check();
    await settle(page);
    near(await number(page, "p_value_same"), Math.exp(-12.5), 1e-15);
  }));

test("combining and comparing are accessible, and fit a phone", async () => {
  for (const settings of [{ colorScheme: "light" }, { colorScheme: "dark", viewport: PHONE }]) {
    await withPage({ ...TABLE, ...settings, bypassCSP: true }, async (page) => {
      await combine(page, RUN, "star");
      await page.getByRole("radio", { name: "Bins" }).check();
      await tick(page, "Compare line 2").check();
      await tick(page, "Compare line 3").check();
      await finished(page);
      assert.ok(await page.evaluate(() => document.documentElement.scrollWidth <= innerWidth));
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() => window.axe.run());
      assert.deepEqual(
        violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
        [],
      );
    });
  }
});

const SHARED = new URL("../../../shared/data/", import.meta.url);
const skip = !existsSync(SHARED) && "../shared/data is not there";

test("published means are reproduced", { skip }, () =>
  withPage(TABLE, async (page) => {
    // Geem et al. (2023) give q = −0.36 % and u = −0.06 %, each ± 0.19 %, in the last line.
    await combine(page, await readFile(new URL("msi.csv", SHARED)));
    await tick(page, "Use line 7").uncheck();
    const [night] = await saved(page);
    const percent = night.unit === "fraction" ? 100 : 1;
    const direction = (night.angle * Math.PI) / 90;
    near(percent * night.degree * Math.cos(direction), -0.36, 0.005);
    near(percent * night.degree * Math.sin(direction), -0.06, 0.005);
    near(percent * night.sigma, 0.19, 0.005);

    await button(page, "Close").click();
    await combine(page, await readFile(new URL("ixpe_cygx1.csv", SHARED)), "ID_no");
    const cygX1 = (await saved(page)).find(({ input }) => input.ID_no === "2008201");
    near(cygX1.degree, 0.0225, 5e-5);
    near(cygX1.angle, 180 - 16.7, 0.05);
    near(cygX1.chi_squared, 4.42, 0.005);
  }),
);
