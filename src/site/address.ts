import { functionMetadata } from "../../functions/metadata";
import { InputError } from "../errors";
import { VERSION } from "../version";

/** The address in the project's own manifest.xml. */
export const LOCAL_URL = "https://localhost:3000";

/** Checks where the add-in will be served, and gives that address without a trailing slash. */
export function checkBaseUrl(text: string): string {
  const url = URL.canParse(text) ? new URL(text) : null;
  if (url?.protocol !== "https:") {
    throw new InputError(
      `--url: "${text}" is not an HTTPS address. Excel needs one, such as https://apps.example.com/credit.`,
    );
  }
  if (url.username || url.password || url.search || url.hash || /\.html?$/i.test(url.pathname)) {
    throw new InputError("--url: give only the folder's address, with no page, user name, ? or # part.");
  }
  return url.origin + url.pathname.replace(/\/+$/, "");
}

/** The two files that name the add-in's own address. `manifest` is the text of one made for `LOCAL_URL`. */
export function addressedFiles(manifest: string, baseUrl: string): Map<string, string> {
  const release = VERSION.replace(/[-+].*/, "");
  const addressed = manifest
    .replaceAll(LOCAL_URL, () => baseUrl.replaceAll("&", "&amp;"))
    .replace(/<Version>.*<\/Version>/, `<Version>${release}.0</Version>`);
  return new Map([
    ["manifest.xml", addressed],
    ["functions.json", JSON.stringify(functionMetadata(baseUrl), null, 1)],
  ]);
}
