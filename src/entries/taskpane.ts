import { mountPane } from "../../taskpane/mount";
import { excelWorkbook } from "../hosts/excel/workbook";
import { THREADS, startThread } from "./page-threads";

const root = document.getElementById("root") as HTMLElement;

if (typeof Office === "undefined") {
  root.textContent = "Microsoft's Office script did not load. Check that appsforoffice.microsoft.com can be reached.";
} else {
  void Office.onReady(({ host }) => {
    if (!host) {
      root.textContent = "This page runs inside Excel. Open it from the Credit Contagion button on the Home tab.";
      return;
    }
    mountPane(root, {
      workbook: excelWorkbook(),
      startThread,
      threads: THREADS,
      prefersDark: () => Office.context.officeTheme?.isDarkTheme,
    });
  });
}
