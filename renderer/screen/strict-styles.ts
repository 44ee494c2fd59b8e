/**
 * xterm.js styles itself with `<style>` elements and `style` attributes, which a strict content security policy blocks.
 * These two functions lead both through the CSS object model, which the policy allows.
 */

/** xterm.js colours selected cells by attribute, at any time. Only spans are affected, and they look the same. */
export function allowSpanStyles(): void {
  HTMLSpanElement.prototype.setAttribute = function (this: HTMLSpanElement, name: string, value: string): void {
    if (name === 'style') this.style.cssText = value;
    else Element.prototype.setAttribute.call(this, name, value);
  };
}

/**
 * While `open` runs, each `<style>` element that is made is a proxy for a constructed style sheet.
 *
 * @returns the function that takes those sheets away again.
 */
export function withConstructedStyles(open: () => void): () => void {
  const sheets: CSSStyleSheet[] = [];
  const create: (tag: string) => HTMLElement = document.createElement;

  function styleProxy(): HTMLElement {
    const sheet = new CSSStyleSheet();
    sheets.push(sheet);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    return Object.defineProperty(create.call(document, 'template'), 'textContent', {
      set: (rules: string) => sheet.replaceSync(rules),
    });
  }

  Object.assign(document, {
    createElement: (tag: string) => (tag === 'style' ? styleProxy() : create.call(document, tag)),
  });
  try {
    open();
  } finally {
    Reflect.deleteProperty(document, 'createElement');
  }
  return () => {
    document.adoptedStyleSheets = document.adoptedStyleSheets.filter((sheet) => !sheets.includes(sheet));
  };
}
