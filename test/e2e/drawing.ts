/**
 * Without a GPU, drawing is much of the work of a test, and few tests look at pixels. A page that is wholly transparent
 * is laid out, hit by the mouse and visible to Playwright as ever, but is not drawn.
 */
import type { BrowserContext, Page } from '@playwright/test';

/** Runs in the page, whose content security policy allows no `<style>`. */
function makeTransparent() {
  if (globalThis.transparency) return;
  globalThis.transparency = new CSSStyleSheet();
  globalThis.transparency.replaceSync(`
    #root, dialog, ::backdrop { opacity: 0 !important }
    .picture { will-change: auto !important }
    :not(.picture *), ::before, ::after { background-image: none !important; box-shadow: none !important }`);
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, globalThis.transparency];
}

/** For all that is loaded from now on. The first picture of a page is its dearest. */
export const loadUndrawn = (context: BrowserContext) => context.addInitScript(makeTransparent);

/** For a page that may have begun to load before `loadUndrawn`. */
export const stopDrawing = (page: Page) => page.evaluate(makeTransparent);

/** Has the page drawn again first. */
export async function savePicture(page: Page, path: string) {
  await page.evaluate(() => globalThis.transparency?.replaceSync(''));
  await page.screenshot({ path });
}
