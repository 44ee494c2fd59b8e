/**
 * xterm.js writes its rules into `<style>` elements, which a strict content security policy blocks. While `open` runs,
 * it is handed stand-ins that pass the same rules to constructed style sheets, which the policy allows.
 *
 * @returns the function that takes those sheets away again.
 */
export function withConstructedStyles(open: () => void): () => void {
  const sheets: CSSStyleSheet[] = [];
  const create: (tag: string) => HTMLElement = document.createElement;

  function standIn(): HTMLElement {
    const sheet = new CSSStyleSheet();
    sheets.push(sheet);
    document.adoptedStyleSheets = [...document.adoptedStyleSheets, sheet];
    return Object.defineProperty(create.call(document, 'template'), 'textContent', {
      set: (rules: string) => sheet.replaceSync(rules),
    });
  }

  Object.assign(document, {
    createElement: (tag: string) => (tag === 'style' ? standIn() : create.call(document, tag)),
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
