/**
 * Pages to PDF. The first strike of each character is text, set word by word in reading order; every further strike
 * is a drawing of the same glyph. All the ink is on the page, and a search finds each word once.
 */
import { setImmediate as yieldToEventLoop } from 'node:timers/promises';
import { DOT_DIAMETER, DOT_LENGTH, dashesOf, dotRowsOf } from '../../emulator/printer/dots';
import { COLUMN, type Glyph, type Matrix, type Page, STYLE, type Strike, widthOf } from '../../emulator/printer/page';
import { type Letter, type Line, read } from '../../emulator/printer/reading';
import {
  BASELINE,
  INK,
  type PaperSize,
  POINTS_ACROSS,
  POINTS_DOWN,
  place,
  SHEETS,
  type Sheet,
  SLANT,
  SPROCKET,
  sprocketHoles,
  TYPE_SIZE,
} from '../../emulator/printer/sheet';
import { DOT_FACE } from './dot-face';
import { Typeface } from './typeface';

/** Text rendering modes. */
const FILL = 0;
const FILL_AND_STROKE = 2;
const PERFORATION = { colour: '#c8c8c8', width: 0.4, dash: 1.5 } as const;

export interface Pdf {
  readonly bytes: Uint8Array;
  /** Pages whose print had to be made smaller to fit the paper. */
  readonly reducedPages: number;
}

/** Takes one page at a time, and lets other work run in between. */
export async function renderPdf(pages: Iterable<Page>, paper: PaperSize, title: string): Promise<Pdf> {
  const [{ default: PdfDocument }, { loadWheel }] = await Promise.all([import('pdfkit'), import('./wheel-face')]);
  const document = new PdfDocument({ autoFirstPage: false, font: '', info: { Title: title, Creator: 'A5120' } });
  const chunks: Uint8Array[] = [];
  document.on('data', (chunk) => chunks.push(chunk));
  const ended = new Promise((resolve, reject) => document.on('end', resolve).on('error', reject));

  const faces = { Wheel: await loadWheel(), Dots: DOT_FACE };
  // Only what is used is embedded.
  const typefaces: Partial<Record<keyof typeof faces, Typeface>> = {};
  const typefaceOf = ({ matrix }: Glyph): Typeface => {
    const name = matrix ? 'Dots' : 'Wheel';
    typefaces[name] ??= new Typeface(document, faces[name], name);
    return typefaces[name];
  };
  const sheet = SHEETS[paper];
  let reducedPages = 0;
  for (const page of pages) {
    document.addPage({ size: [sheet.width, sheet.height], margin: 0 });
    drawTractorStrips(document, sheet);
    const { left, top, scale } = place(page, sheet);
    if (scale < 1) reducedPages++;
    document.translate(left, top).scale(scale);
    new PageWriter(document, typefaceOf).write(page);
    await yieldToEventLoop();
  }
  for (const typeface of Object.values(typefaces)) typeface.embed();
  document.end();
  await ended;
  return { bytes: Buffer.concat(chunks), reducedPages };
}

function drawTractorStrips(document: PDFKit.PDFDocument, sheet: Sheet): void {
  if (sheet.tractor === 0) return;
  document.save().lineWidth(PERFORATION.width).strokeColor(PERFORATION.colour);
  for (const { x, y } of sprocketHoles(sheet)) document.circle(x, y, SPROCKET.radius);
  document.stroke().dash(PERFORATION.dash, {});
  for (const x of [sheet.tractor, sheet.width - sheet.tractor]) document.moveTo(x, 0).lineTo(x, sheet.height);
  document.stroke().restore();
}

const points = (value: number): number => Math.round(value * 100) / 100;

/** Dots stay round, so a matrix printer's glyphs are wide and slanted in themselves. */
const stretchOf = (strike: Strike): number => (strike.matrix ? 1 : widthOf(strike) / COLUMN);

/** Puts a glyph's origin on the strike's baseline. pdfkit's pages run downward, so it is flipped back. */
function matrixOf(strike: Strike): string {
  const slant = strike.style & STYLE.slanted && !strike.matrix ? SLANT : 0;
  const origin = `${points(strike.x * POINTS_ACROSS)} ${points(strike.y * POINTS_DOWN + BASELINE)}`;
  return `${stretchOf(strike)} 0 ${slant} -1 ${origin}`;
}

const SPACES = {
  wheel: { character: ' ', style: 0 },
  dots: { character: ' ', style: 0, matrix: { width: COLUMN, step: 1 } },
};

class PageWriter {
  private content = '';
  private ink = '';
  private typeface: Typeface | null = null;

  constructor(
    private readonly document: PDFKit.PDFDocument,
    private readonly typefaceOf: (glyph: Glyph) => Typeface,
  ) {}

  write(page: Page): void {
    const { lines, repeats, marks } = read(page);
    this.content = `${INK.spread} w 1 j BT\n`;
    for (const line of lines) this.line(line);
    this.content += 'ET\n';
    for (const strike of marks) {
      if (strike.matrix && strike.character === '') this.image(strike, strike.matrix);
      else this.drawing(strike, false);
    }
    for (const strike of repeats) this.drawing(strike, true);
    this.document.addContent(this.content);
  }

  private line({ words, pitch }: Line): void {
    for (const word of words) {
      let run = '';
      for (const [index, { strike, text, repeated }] of word.entries()) {
        const next: Letter | undefined = word[index + 1];
        const own = strike.matrix?.width ?? pitch;
        const advance = next ? points(Math.max((next.strike.x - strike.x) / stretchOf(strike), 0)) : own;
        const typeface = this.typefaceOf(strike);
        if (run === '') {
          this.useTypeface(typeface);
          this.useInk(strike, repeated);
          run = `${matrixOf(strike)} Tm<`;
        }
        run += typeface.code(strike, text, advance);
        if (!next && word !== words.at(-1)) run += typeface.code(strike.matrix ? SPACES.dots : SPACES.wheel, ' ', own);
        if (next?.strike.y !== strike.y || next.strike.style !== strike.style || next.repeated !== repeated) {
          this.content += `${run}>Tj\n`;
          run = '';
        }
      }
    }
  }

  private drawing(strike: Strike, again: boolean): void {
    const { name, reference } = this.typefaceOf(strike).outline(strike, again);
    this.document.page.xobjects[name] = reference;
    this.useInk(strike, again);
    this.content += `q ${matrixOf(strike)} cm /${name} Do Q\n`;
  }

  private image(strike: Strike, matrix: Matrix): void {
    this.useInk(strike, false);
    const origin = `${points(strike.x * POINTS_ACROSS)} ${points(strike.y * POINTS_DOWN)}`;
    const dashes = dashesOf(matrix).map((length) => length.toFixed(5));
    this.content += `q 1 0 0 1 ${origin} cm ${DOT_DIAMETER} w 1 J [${dashes.join(' ')}] 0 d\n`;
    for (const { x, y, length } of dotRowsOf(matrix)) {
      this.content += `${points(x)} ${y} m ${points(x + length + 3 * DOT_LENGTH)} ${y} l\n`;
    }
    this.content += 'S Q\n';
  }

  private useTypeface(typeface: Typeface): void {
    if (typeface === this.typeface) return;
    this.typeface = typeface;
    this.document.page.fonts[typeface.name] = typeface.font;
    this.content += `/${typeface.name} ${TYPE_SIZE} Tf\n`;
  }

  private useInk(strike: Strike, again: boolean): void {
    const ink = INK[strike.style & STYLE.red ? 'red' : 'black'][again ? 'again' : 'once'];
    if (ink === this.ink) return;
    this.ink = ink;
    const rgb = Array.from(Buffer.from(ink.slice(1), 'hex'), (level) => points(level / 255)).join(' ');
    this.content += `${rgb} rg ${rgb} RG ${again ? FILL_AND_STROKE : FILL} Tr\n`;
  }
}
