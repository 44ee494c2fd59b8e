/**
 * The print wheel in a PDF: Courier Prime (SIL Open Font License), as an embedded font and as outlines.
 *
 * A reader finds words by the gaps between glyphs, and microjustified print has small gaps everywhere. So each pair of
 * character and advance gets a code of its own, whose width reaches exactly to the next strike. pdfkit's text methods
 * cannot do that; the font's objects are made here.
 */
import fontUrl from '@expo-google-fonts/courier-prime/400Regular/CourierPrime_400Regular.ttf?inline';
import type { Font, Glyph, PathCommand } from 'fontkit';
import { POINTS_ACROSS, TYPE_SIZE } from '../../emulator/printer/sheet';

type Document = PDFKit.PDFDocument;
type Reference = PDFKit.PDFKitReference;

/** Glyph space of a PDF font. */
const EM = 1000;
const NON_SYMBOLIC = 1 << 5;
const STEM_WIDTH = 80;
const PAIRS_IN_CMAP_BLOCK = 100;
const SUBSET_TAG = 'CPAWHL';

/** fontkit, like pdfkit, is an ES module that stays outside the bundle. */
export async function loadWheel(): Promise<Font> {
  const { create } = await import('fontkit');
  return create(Buffer.from(fontUrl.slice(fontUrl.indexOf(',') + 1), 'base64')) as Font;
}

const hex = (value: number): string => value.toString(16).padStart(4, '0');

/** Writes an object, with a stream if `content` is given. */
function put(document: Document, data: object, content?: string | Uint8Array): Reference {
  const reference = document.ref(data);
  reference.end(content);
  return reference;
}

interface Code {
  readonly character: string;
  readonly text: string;
  readonly advance: number;
}

export class Typeface {
  readonly font: Reference;
  /** Code 0 is not used. */
  private readonly codes: Code[] = [];
  private readonly hexByKey = new Map<string, string>();
  private readonly outlines = new Map<string, Reference>();

  constructor(
    private readonly document: Document,
    private readonly wheel: Font,
  ) {
    this.font = document.ref({ Type: 'Font', Subtype: 'Type0', Encoding: 'Identity-H' });
  }

  /** The code, in hexadecimal, that shows `character`, is read as `text` and moves on by `advance`/120 inch. */
  code(character: string, text: string, advance: number): string {
    const key = character + text + advance;
    let code = this.hexByKey.get(key);
    if (code === undefined) {
      code = hex(this.codes.push({ character, text, advance }));
      this.hexByKey.set(key, code);
    }
    return code;
  }

  /** A character as a drawing, in points from its origin: ink that is not text. `spread` strokes it as well. */
  outline(character: string, spread: boolean): Reference {
    const key = character + spread;
    let outline = this.outlines.get(key);
    if (!outline) {
      const scale = TYPE_SIZE / this.wheel.unitsPerEm;
      const data = { Type: 'XObject', Subtype: 'Form', BBox: [-TYPE_SIZE, -TYPE_SIZE, 2 * TYPE_SIZE, 2 * TYPE_SIZE] };
      const path = pathOperators(this.glyphOf(character).path.commands, scale);
      outline = put(this.document, { ...data, Resources: {} }, `${path}${spread ? 'B' : 'f'}`);
      this.outlines.set(key, outline);
    }
    return outline;
  }

  /** Writes the font, with the glyphs that were used. Call it once, after the last page. */
  embed(): void {
    const { document, codes, wheel: font } = this;
    const subset = font.createSubset();
    const glyphs = Buffer.alloc(2 * (codes.length + 1));
    for (const [index, { character }] of codes.entries()) {
      glyphs.writeUInt16BE(subset.includeGlyph(this.glyphOf(character)), 2 * (index + 1));
    }
    const name = `${SUBSET_TAG}+${font.postscriptName}`;
    const file = subset.encode();
    const inGlyphSpace = (length: number): number => Math.round((length * EM) / font.unitsPerEm);
    const { minX, minY, maxX, maxY } = font.bbox;

    const descendant = put(document, {
      Type: 'Font',
      Subtype: 'CIDFontType2',
      BaseFont: name,
      // pdfkit writes a plain string as a name, and a String object as a string.
      CIDSystemInfo: { Registry: Object('Adobe'), Ordering: Object('Identity'), Supplement: 0 },
      CIDToGIDMap: put(document, {}, glyphs),
      W: [1, codes.map(({ advance }) => (advance * POINTS_ACROSS * EM) / TYPE_SIZE)],
      FontDescriptor: put(document, {
        Type: 'FontDescriptor',
        FontName: name,
        Flags: NON_SYMBOLIC,
        FontBBox: [minX, minY, maxX, maxY].map(inGlyphSpace),
        ItalicAngle: 0,
        Ascent: inGlyphSpace(font.ascent),
        Descent: inGlyphSpace(font.descent),
        CapHeight: inGlyphSpace(font.capHeight),
        StemV: STEM_WIDTH,
        FontFile2: put(document, { Length1: file.length }, file),
      }),
    });
    const ToUnicode = put(document, {}, unicodeMap(codes));
    Object.assign(this.font.data, { BaseFont: name, DescendantFonts: [descendant], ToUnicode });
    this.font.end(undefined);
  }

  private glyphOf(character: string): Glyph {
    return this.wheel.glyphForCodePoint(character.charCodeAt(0));
  }
}

function unicodeMap(codes: readonly Code[]): string {
  const pairs = codes.map(({ text }, index) => `<${hex(index + 1)}> <${hex(text.charCodeAt(0))}>`);
  const lines = [
    '/CIDInit /ProcSet findresource begin 12 dict begin begincmap',
    '/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def',
    '/CMapName /Adobe-Identity-UCS def /CMapType 2 def',
    '1 begincodespacerange <0000> <ffff> endcodespacerange',
  ];
  for (let start = 0; start < pairs.length; start += PAIRS_IN_CMAP_BLOCK) {
    const block = pairs.slice(start, start + PAIRS_IN_CMAP_BLOCK);
    lines.push(`${block.length} beginbfchar`, ...block, 'endbfchar');
  }
  return [...lines, 'endcmap CMapName currentdict /CMap defineresource pop end end'].join('\n');
}

/** PDF has only cubic curves; TrueType's quadratic ones are raised to those. */
function pathOperators(commands: readonly PathCommand[], scale: number): string {
  const OPERATORS = { moveTo: 'm', lineTo: 'l', quadraticCurveTo: 'c', bezierCurveTo: 'c', closePath: 'h' };
  const towards = (from: number, to: number): number => from + ((to - from) * 2) / 3;
  let [x, y] = [0, 0];
  let operators = '';
  for (const { command, args } of commands) {
    const [controlX, controlY, endX, endY] = args;
    const points =
      command === 'quadraticCurveTo'
        ? [towards(x, controlX), towards(y, controlY), towards(endX, controlX), towards(endY, controlY), endX, endY]
        : args;
    operators += `${points.map((value) => (value * scale).toFixed(3)).join(' ')} ${OPERATORS[command]}\n`;
    if (points.length > 0) [x, y] = points.slice(-2);
  }
  return operators;
}
