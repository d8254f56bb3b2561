import { createDarkTheme, createLightTheme, type BrandVariants, type Theme } from "@fluentui/react-components";
import { createContext, useEffect, useState } from "react";
import type { PaneHost } from "./host";

/** Shades of the report's blue, darkest first. */
// prettier-ignore
const BRAND: BrandVariants = {
  10: "#050b14", 20: "#0c1a2c", 30: "#122741", 40: "#173355", 50: "#1b3f6a", 60: "#1e4b7f", 70: "#215794",
  80: "#2563a6", 90: "#3f7bbd", 100: "#7fb2e8", 110: "#93bfed", 120: "#a5caf0", 130: "#b7d4f3", 140: "#c9dff6",
  150: "#dbe9f9", 160: "#edf4fc",
};
const fontFamilyBase = "'Segoe UI', -apple-system, BlinkMacSystemFont, Roboto, 'Helvetica Neue', Arial, sans-serif";

export const LIGHT_THEME: Theme = { ...createLightTheme(BRAND), fontFamilyBase };
export const DARK_THEME: Theme = { ...createDarkTheme(BRAND), fontFamilyBase };

export interface Look {
  readonly isDark: boolean;
  readonly isForced: boolean;
}

/** For what is drawn on a canvas, which style sheets do not reach. */
export const LookContext = createContext<Look>({ isDark: false, isForced: false });

const DARK = "(prefers-color-scheme: dark)";
const FORCED = "(forced-colors: active)";

function currentLook(host: PaneHost): Look {
  const isForced = matchMedia(FORCED).matches;
  const hostIsDark = isForced ? undefined : host.prefersDark?.();
  return { isDark: hostIsDark ?? matchMedia(DARK).matches, isForced };
}

/** Excel tells nobody when its theme changes, so the pane looks again whenever it gets the focus. */
export function useLook(host: PaneHost): Look {
  const [look, setLook] = useState(() => currentLook(host));
  useEffect(() => {
    function update(): void {
      const next = currentLook(host);
      setLook((last) => (last.isDark === next.isDark && last.isForced === next.isForced ? last : next));
    }
    const queries = [matchMedia(DARK), matchMedia(FORCED)];
    for (const query of queries) query.addEventListener("change", update);
    window.addEventListener("focus", update);
    return () => {
      for (const query of queries) query.removeEventListener("change", update);
      window.removeEventListener("focus", update);
    };
  }, [host]);
  return look;
}
