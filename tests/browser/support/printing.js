import { execFileSync } from "node:child_process";
import fs from "node:fs";

/** The text of each page that printing gives, without spaces. With $SCREENSHOTS, saves the PDF to that folder. */
export async function printedPages(page, name) {
  const pdf = await page.pdf({ preferCSSPageSize: true });
  if (process.env.SCREENSHOTS) fs.writeFileSync(`${process.env.SCREENSHOTS}/${name}.pdf`, pdf);
  const text = execFileSync("pdftotext", ["-layout", "-", "-"], { input: pdf }).toString();
  return text
    .normalize("NFKC")
    .split("\f")
    .slice(0, -1)
    .map((it) => it.replace(/\s+/g, ""));
}

/** Presses a button that prints, and gives the pages. */
export async function print(page, button, name) {
  await page.evaluate(() => {
    window.printed = false;
    window.print = () => (window.printed = true);
  });
  await button.click();
  await page.waitForFunction(() => window.printed);
  return printedPages(page, name);
}
