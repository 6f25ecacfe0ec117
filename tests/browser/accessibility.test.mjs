import assert from "node:assert/strict";
import { test } from "node:test";
import axe from "axe-core";
import { DESKTOP, PHONE, withPage } from "./harness.mjs";
import { tour } from "./tour.mjs";

const NARROW = { width: 360, height: 740 };
const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

async function violations(runOnly) {
  const report = await window.axe.run({ runOnly, resultTypes: ["violations"], preload: false });
  return report.violations.map(
    ({ id, nodes }) => `${id} (${nodes.length}) at ${nodes[0].target}: ${nodes[0].failureSummary}`,
  );
}

function overflow() {
  const { scrollWidth, clientWidth } = document.documentElement;
  return scrollWidth > clientWidth ? [`${scrollWidth} px wide in ${clientWidth}`] : [];
}

for (const [colorScheme, viewport] of [
  ["light", DESKTOP],
  ["dark", DESKTOP],
  ["light", NARROW],
  ["dark", PHONE],
]) {
  test(`${colorScheme}, ${viewport.width} px: no axe-core violation, and no sideways scroll`, () =>
    withPage({ colorScheme, viewport }, async (page) => {
      await page.evaluate(axe.source);
      const findings = await tour(page, async () => [
        ...(await page.evaluate(violations, WCAG_22_AA)),
        ...(await page.evaluate(overflow)),
      ]);
      assert.deepEqual(findings, []);
    }));
}
