import { join } from "node:path";
import { parseArgs } from "node:util";
import { logErrorMessage, parseNumber } from "office-addin-cli";
import { getHttpsServerOptions } from "office-addin-dev-certs";
import { writePackage } from "../src/cli/package";
import { serveBuild, type Site } from "../src/cli/server";
import { LOCAL_URL } from "../src/site/address";

function sideloadingSteps(url: string, manifest: string): string {
  return `The add-in is served at ${url}/taskpane.html. Leave this running, and give Excel its manifest:
  ${manifest}

Windows
  1. Share the folder that holds the manifest, and copy its network path.
  2. In Excel: File > Options > Trust Center > Trust Center Settings > Trusted Add-in Catalogs.
     Add the path, tick Show in Menu, and restart Excel.
  3. Home > Add-ins > Advanced > Shared Folder > Credit Contagion.

Mac
  1. Copy the manifest to ~/Library/Containers/com.microsoft.Excel/Data/Documents/wef (make the folder if needed).
  2. Restart Excel, then Home > Add-ins > Credit Contagion.

Excel on the web
  Home > Add-ins > More Settings > Upload My Add-in, and choose the manifest.

Press Ctrl+C to stop.`;
}

/** Serves a package of the build in `root` over HTTPS, from the folder `out`. */
export async function startForExcel(args: string[], root: string, out: string): Promise<Site> {
  const { values } = parseArgs({ args, options: { port: { type: "string", default: new URL(LOCAL_URL).port } } });
  const port = parseNumber(values.port, "--port must be a number.") as number;
  await writePackage(root, `https://localhost:${port}`, out);
  console.log("Excel needs HTTPS. The first time, you are asked to trust a certificate authority for localhost.");
  const site = await serveBuild(out, port, await getHttpsServerOptions());
  console.log(sideloadingSteps(site.url, join(out, "manifest.xml")));
  return site;
}

if (require.main === module) {
  const dist = join(__dirname, "../dist");
  startForExcel(process.argv.slice(2), join(dist, "web"), join(dist, "excel")).catch((error) => {
    logErrorMessage(error);
    process.exitCode = 1;
  });
}
