/**
 * Reads and edits XML as text, whatever its namespace prefixes. A parser would respell all that it did not change,
 * and a sheet can be far too large for one. An element must not hold another of its own name.
 */
import { memoize } from "../../../math/memoize";
import { attributeText, type Attributes } from "./xml";

const PREFIX = String.raw`(?:[\w.-]+:)?`;
const ANY_NAME = String.raw`[\w.-]+`;
/** An attribute's value may hold ">". */
const ATTRIBUTE = String.raw`\s+[^\s=/>]+\s*=\s*(?:"[^"]*"|'[^']*')`;
const TAG_BODY = String.raw`(?:${ATTRIBUTE})*\s*`;
const START_TAG = new RegExp(String.raw`<([\w.:-]+)${TAG_BODY}(/?)>`);
const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

const elementPattern = memoize(
  (name: string) => new RegExp(String.raw`<(${PREFIX}(?:${name}))${TAG_BODY}(?:/>|>.*?</\1\s*>)`, "gs"),
);
const attributePattern = memoize((name: string) => {
  const spelling = name.replace("r:", String.raw`[\w.-]+:`);
  return new RegExp(String.raw`^(<[\w.:-]+(?:${ATTRIBUTE})*?)\s+${spelling}\s*=\s*(?:"([^"]*)"|'([^']*)')`);
});

/** The markup of each element of this name, at any depth. `name` may list several, as "row|col". */
export function findAll(xml: string | undefined, name: string): string[] {
  return xml?.match(elementPattern(name)) ?? [];
}

export function find(xml: string | undefined, name: string): string | undefined {
  const pattern = elementPattern(name);
  const found = pattern.exec(xml ?? "")?.[0];
  pattern.lastIndex = 0;
  return found;
}

/** Rewrites each element of this name. */
export function mapAll(xml: string, name: string, change: (markup: string) => string): string {
  return xml.replace(elementPattern(name), (markup) => change(markup));
}

/** "r:id" stands for an id with any prefix. */
export function attribute(markup: string | undefined, name: string): string | undefined {
  const match = attributePattern(name).exec(markup ?? "");
  return match ? decoded(match[2] ?? match[3]) : undefined;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}

/** Sets attributes, and removes those given as undefined or false. */
export function withAttributes(markup: string, attributes: Attributes): string {
  return Object.entries(attributes).reduce((changed, [name, value]) => {
    const text = attributeText({ [name]: value });
    const pattern = attributePattern(name);
    if (pattern.test(changed)) return changed.replace(pattern, (_, before: string) => before + text);
    return changed.replace(START_TAG, (tag) => tag.replace(/\s*\/?>$/, (end) => text + end));
  }, markup);
}

/** The first element of `xml`, as its start tag with all before it, its content, and its end tag with all after it. */
function split(xml: string): [string, string, string] {
  const match = START_TAG.exec(xml);
  if (!match) throw new Error("A part of the file is not XML.");
  const [tag, name, empty] = match;
  const start = match.index + tag.length;
  if (empty) return [`${xml.slice(0, start - 2)}>`, "", `</${name}>${xml.slice(start)}`];
  const end = xml.lastIndexOf(`</${name}`);
  return [xml.slice(0, start), xml.slice(start, end), xml.slice(end)];
}

export function contentOf(markup: string | undefined): string {
  return markup ? split(markup)[1] : "";
}

export function withContent(markup: string, content: string): string {
  const [start, , end] = split(markup);
  return start + content + end;
}

export function appended(markup: string, content: string): string {
  return withContent(markup, contentOf(markup) + content);
}

/** The text of an element that holds no others. */
export function textIn(markup: string | undefined): string {
  return decoded(contentOf(markup));
}

function decoded(text: string): string {
  return text.replace(/<!\[CDATA\[(.*?)\]\]>|&(#?\w+);/gs, (whole, data?: string, name = "") => {
    if (data !== undefined) return data;
    return name.startsWith("#") ? String.fromCodePoint(Number(`0${name.slice(1)}`)) : (ENTITIES[name] ?? whole);
  });
}

/**
 * Puts `child` in place of the parent's child of that name; "" removes it. The schemas fix the order of children, so
 * a new one goes after the last of those that `earlier` names.
 */
export function withChild(parent: string, name: string, child: string, earlier: readonly string[]): string {
  const content = contentOf(parent);
  let [start, end] = [0, 0];
  for (const { 0: markup, 1: prefixed, index } of content.matchAll(elementPattern(ANY_NAME))) {
    const found = prefixed.replace(/^.*:/, "");
    if (found === name) [start, end] = [index, index + markup.length];
    if (found === name || found === "extLst") break;
    if (earlier.includes(found)) start = end = index + markup.length;
  }
  return withContent(parent, content.slice(0, start) + child + content.slice(end));
}

/** The part, such that elements without a prefix can be added to it. */
export function withDefaultNamespace(xml: string): string {
  const [tag = "", name = ""] = START_TAG.exec(xml) ?? [];
  if (!name.includes(":") || attribute(tag, "xmlns") !== undefined) return xml;
  return xml.replace(tag, () => withAttributes(tag, { xmlns: attribute(tag, `xmlns:${name.split(":")[0]}`) }));
}
