/** With this variable set, the app prints the line once its window is up. `a5120` falls back to the browser without. */
export const STARTED_VARIABLE = 'A5120_REPORT_START';
export const STARTED_LINE = 'A5120 has started.';
