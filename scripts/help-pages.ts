import { readFileSync, readdirSync } from "node:fs";
import { basename, join } from "node:path";
import { Marked } from "marked";
import { htmlPage } from "../src/site/pages";

const STYLE = `<style>
:root { color-scheme: light dark; font: 16px/1.55 "Segoe UI", system-ui, sans-serif }
body { max-width: 56rem; margin: 0 auto; padding: 1rem 1.5rem 4rem }
h2, h3 { margin-top: 2.2rem }
img { max-width: 100% }
table { border-collapse: collapse; display: block; overflow-x: auto; margin: 1rem 0 }
th, td { border-bottom: 1px solid #8886; padding: .3rem .7rem; vertical-align: top }
th:not([align]) { text-align: left }
code, pre { background: #8882; border-radius: 4px; font: .9em Consolas, ui-monospace, monospace }
code { padding: .1em .3em }
pre { padding: .8rem; overflow-x: auto }
pre code { background: none; padding: 0; font-size: 1em }
</style>`;

/** The anchor that GitHub gives a heading, so that one link serves both the Markdown and the page. */
function anchor(heading: string): string {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
}

const markdown = new Marked({
  walkTokens(token) {
    if ((token.type !== "link" && token.type !== "image") || /^https?:/.test(token.href)) return;
    token.href = token.href
      .replace(/^docs\//, "")
      .replace("../README.md", "index.md")
      .replace(/\.md\b/, ".html");
  },
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchor(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
  },
});

function helpPage(path: string): string {
  const text = readFileSync(path, "utf8");
  return htmlPage({
    title: /^# (.*)/.exec(text)?.[1] ?? "Credit Contagion",
    root: "../",
    head: STYLE,
    body: `<nav><a href="index.html">Credit Contagion manual</a></nav><main>${markdown.parse(text)}</main>`,
  });
}

/** The README and docs/ as pages under help/, by their path in the build. */
export function helpFiles(root: string): Map<string, string | Buffer> {
  const docs = join(root, "docs");
  const files = new Map<string, string | Buffer>([["help/index.html", helpPage(join(root, "README.md"))]]);
  for (const name of readdirSync(docs).filter((file) => file.endsWith(".md"))) {
    files.set(`help/${basename(name, ".md")}.html`, helpPage(join(docs, name)));
  }
  for (const name of readdirSync(join(docs, "images"))) {
    files.set(`help/images/${name}`, readFileSync(join(docs, "images", name)));
  }
  return files;
}
