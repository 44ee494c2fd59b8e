import type { Page } from '@playwright/test';

/** Runs in the page, whose content security policy allows no `<style>`. The picture's one gradient is the cursor. */
function addStyles() {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(
    ':not(.picture *), ::before, ::after { background-image: none !important; box-shadow: none !important }',
  );
  document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
}

/** Leaves out gradients and box shadows. They move nothing, and without a GPU they are most of the work of drawing. */
export async function usePlainLook(page: Page) {
  await page.addInitScript(addStyles);
  await page.evaluate(addStyles);
}
