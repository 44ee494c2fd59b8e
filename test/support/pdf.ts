/** PDFs as poppler reads them. Lengths are in points from the top left corner. */
import { toolOutput } from './shell';
import { lacksTools } from './tools';

export const lacksPoppler = () => lacksTools('pdftotext', 'pdftoppm', 'pdffonts', 'pdfinfo');

type Pdf = Uint8Array;

function poppler(tool: string, args: string[], pdf: Pdf): Buffer {
  return toolOutput(tool, args, { input: pdf });
}

export const pdfInfo = (pdf: Pdf) => poppler('pdfinfo', ['-'], pdf).toString();
export const pdfFonts = (pdf: Pdf) => poppler('pdffonts', ['-'], pdf).toString().trim().split('\n').slice(2);

/** The lines of each page that have text, with single spaces. `mode` is an option of pdftotext. */
export function pdfLines(pdf: Pdf, ...mode: string[]): string[][] {
  const pages = poppler('pdftotext', [...mode, '-', '-'], pdf).toString();
  return pages
    .split('\f')
    .slice(0, -1)
    .map((page) => page.split('\n').map((line) => line.trim().replace(/ +/g, ' ')))
    .map((lines) => lines.filter(Boolean));
}

/** The words of each page, with their boxes. */
export function pdfWords(pdf: Pdf) {
  const [, ...pages] = poppler('pdftotext', ['-bbox', '-', '-'], pdf).toString().split('<page ');
  return pages.map((page) =>
    Array.from(page.matchAll(/<word xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g), (match) => {
      const [left, top, right, bottom] = match.slice(1, 5).map(Number);
      return { text: match[5], left, top, right, bottom };
    }),
  );
}

const DOTS_IN_POINT = 5;

/** The ink within a part of a page: its bounds, how much there is, and how much of that is red. */
export function pdfInk(pdf: Pdf, area: { left: number; top: number; right: number; bottom: number }, page = 1) {
  const [x, y, right, bottom] = [area.left, area.top, area.right, area.bottom].map((v) =>
    Math.round(v * DOTS_IN_POINT),
  );
  const [width, height] = [right - x, bottom - y];
  const options = { f: page, l: page, r: 72 * DOTS_IN_POINT, x, y, W: width, H: height };
  const args = Object.entries(options).flatMap(([name, value]) => [`-${name}`, `${value}`]);
  const pixels = poppler('pdftoppm', [...args, '-'], pdf).subarray(-3 * width * height);
  const ink = { left: Infinity, top: Infinity, right: -Infinity, bottom: -Infinity, amount: 0, red: 0 };
  for (let index = 0; index < width * height; index++) {
    const [red, green] = [pixels[3 * index], pixels[3 * index + 1]];
    ink.amount += 255 - green;
    if (red > green + 60) ink.red += 255 - green;
    if (green > 127) continue;
    const [across, down] = [x + (index % width), y + Math.floor(index / width)].map((dots) => dots / DOTS_IN_POINT);
    ink.left = Math.min(ink.left, across);
    ink.right = Math.max(ink.right, across);
    ink.top = Math.min(ink.top, down);
    ink.bottom = Math.max(ink.bottom, down);
  }
  return ink;
}
