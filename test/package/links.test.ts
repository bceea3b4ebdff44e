import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { CONSUMER } from "../support/install.js";

// The pages are read from the packed package, so a link must also lead somewhere once it is installed.
const PACKAGE = join(CONSUMER, "node_modules/describer");

const prose = (file: string) => readFileSync(file, "utf8").replace(/^```.*?^```/gms, "");

/** As GitHub makes them of headings. */
function anchorsIn(file: string) {
  const headings = prose(file).match(/(?<=^#+ ).*/gm) ?? [];
  return headings.map((heading) =>
    heading
      .toLowerCase()
      .replace(/[^\w -]/g, "")
      .replaceAll(" ", "-"),
  );
}

function leadsSomewhere(page: string, link: string) {
  const [path, anchor] = link.split("#");
  const target = path ? join(dirname(page), path) : page;
  return existsSync(target) && (anchor === undefined || anchorsIn(target).includes(anchor));
}

test("every link and anchor in the README, the docs and the examples leads somewhere", () => {
  const pages = readdirSync(PACKAGE, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".md"));
  const links = pages.flatMap((page) => {
    const text = prose(join(PACKAGE, page)).replace(/`[^`\n]*`/g, "");
    return Array.from(text.matchAll(/\]\((?!https?:)(.*?)\)/g), ([, link = ""]) => ({ page, link }));
  });
  expect(links.length).toBeGreaterThan(50);
  expect(links.filter(({ page, link }) => !leadsSomewhere(join(PACKAGE, page), link))).toEqual([]);
});
