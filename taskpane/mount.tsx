import { createRoot } from "react-dom/client";
import { openPane } from "./actions/pane";
import { App } from "./app";
import { PaneContext } from "./hooks";
import type { PaneHost } from "./host";
import "./styles/layout.css";
import "./styles/parts.css";
import "./styles/charts.css";

/** Shows the pane in `element`, which must have a height: the pane fills it and scrolls inside. */
export function mountPane(element: HTMLElement, host: PaneHost): { unmount(): void } {
  const pane = openPane(host);
  const root = createRoot(element);
  root.render(
    <PaneContext.Provider value={pane}>
      <App />
    </PaneContext.Provider>,
  );
  return {
    unmount() {
      root.unmount();
      pane.close();
    },
  };
}
