/** Playwright takes a stack at each call and each assertion, and looks all its frames up in the source maps anew. */
export function rememberStackFrames() {
  const prepare = Error.prepareStackTrace;
  if (!prepare) return;
  const lines = new Map<string, string>();
  Error.prepareStackTrace = (error, frames) => {
    const head = prepare(error, []);
    const lineOf = (frame: NodeJS.CallSite) => {
      const key = String(frame);
      if (!lines.has(key)) lines.set(key, prepare(error, [frame]).slice(head.length));
      return lines.get(key);
    };
    return head + frames.map(lineOf).join('');
  };
}
