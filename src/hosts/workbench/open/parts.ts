import { strFromU8, unzipSync } from "fflate";

/** The files inside an .xlsx. */
export class Parts {
  private readonly files: Map<string, Uint8Array>;

  constructor(bytes: Uint8Array) {
    this.files = new Map(Object.entries(unzipSync(bytes)));
  }

  paths(pattern: RegExp): string[] {
    return [...this.files.keys()].filter((path) => pattern.test(path));
  }

  /** "" if there is no such part. */
  text(path: string): string {
    return strFromU8(this.files.get(path) ?? new Uint8Array());
  }

  xml(path: string): Element | undefined {
    const text = this.text(path);
    return text === "" ? undefined : new DOMParser().parseFromString(text, "application/xml").documentElement;
  }

  /** The paths of the parts that one refers to, by relationship id. */
  linksFrom(path: string): Map<string, string> {
    const links = find(this.xml(path.replace(/[^/]+$/, "_rels/$&.rels")), "Relationship");
    const resolve = (target: string): string => decodeURI(new URL(target, `part:/${path}`).pathname.slice(1));
    return new Map(
      links
        .filter((link) => link.getAttribute("TargetMode") !== "External")
        .map((link) => [link.getAttribute("Id") ?? "", resolve(link.getAttribute("Target") ?? "")]),
    );
  }

  /** In the order of the tabs. */
  sheetPaths(): string[] {
    const links = this.linksFrom("xl/workbook.xml");
    return find(this.xml("xl/workbook.xml"), "sheet").map((sheet) => {
      const id = Array.from(sheet.attributes).find(({ localName }) => localName === "id");
      return links.get(id?.value ?? "") ?? "";
    });
  }
}

/** The elements of this name below `parent`, whatever their namespace prefix. */
export function find(parent: Element | undefined, name: string): Element[] {
  return parent ? Array.from(parent.getElementsByTagNameNS("*", name)) : [];
}

export function attribute(element: Element | undefined, name: string): string | undefined {
  return element?.getAttribute(name) || undefined;
}

export function isTrue(value: string | undefined): boolean {
  return value === "1" || value === "true";
}
