/**
 * A face in a PDF, as an embedded font and as outlines.
 *
 * A reader finds words by the gaps between glyphs, and microjustified print has small gaps everywhere. So each pair of
 * glyph and advance gets a code of its own, whose width reaches exactly to the next strike. pdfkit's text methods
 * cannot do that; the font's objects are made here.
 */
import { shapeKey } from '../../emulator/printer/dots';
import type { Glyph } from '../../emulator/printer/page';
import { POINTS_ACROSS, TYPE_SIZE } from '../../emulator/printer/sheet';

type Document = PDFKit.PDFDocument;
type Reference = PDFKit.PDFKitReference;

/** Glyph space of a PDF font. */
const EM = 1000;
const NON_SYMBOLIC = 1 << 5;
const STEM_WIDTH = 80;
const PAIRS_IN_CMAP_BLOCK = 100;

/** Where the shapes come from. */
export interface Face {
  /** With the tag of a subset. */
  readonly name: string;
  readonly metrics: {
    readonly unitsPerEm: number;
    readonly bbox: readonly number[];
    readonly ascent: number;
    readonly descent: number;
    readonly capHeight: number;
  };
  /** The operators that paint it, in points from its origin. `spread` is for ink that is struck again. */
  drawing(glyph: Glyph, spread: boolean): string;
  /** A TrueType file, and the number that each of the glyphs has in it. */
  subset(glyphs: readonly Glyph[]): { file: Uint8Array; numbers: number[] };
}

const hex = (value: number): string => value.toString(16).padStart(4, '0');

/** Writes an object, with a stream if `content` is given. */
function put(document: Document, data: object, content?: string | Uint8Array): Reference {
  const reference = document.ref(data);
  reference.end(content);
  return reference;
}

interface Code {
  readonly glyph: Glyph;
  readonly text: string;
  readonly advance: number;
}

export class Typeface {
  readonly font: Reference;
  /** Code 0 is not used. */
  private readonly codes: Code[] = [];
  private readonly hexByKey = new Map<string, string>();
  private readonly outlines = new Map<string, { name: string; reference: Reference }>();

  constructor(
    private readonly document: Document,
    private readonly face: Face,
    /** In a page's resources. */
    readonly name: string,
  ) {
    this.font = document.ref({ Type: 'Font', Subtype: 'Type0', Encoding: 'Identity-H' });
  }

  /** The code, in hexadecimal, that shows `glyph`, is read as `text` and moves on by `advance`/120 inch. */
  code(glyph: Glyph, text: string, advance: number): string {
    const key = text + advance + shapeKey(glyph);
    let code = this.hexByKey.get(key);
    if (code === undefined) {
      code = hex(this.codes.push({ glyph, text, advance }));
      this.hexByKey.set(key, code);
    }
    return code;
  }

  /** A glyph as a drawing: ink that is not text. */
  outline(glyph: Glyph, spread: boolean): { name: string; reference: Reference } {
    const key = spread + shapeKey(glyph);
    let outline = this.outlines.get(key);
    if (!outline) {
      const data = { Type: 'XObject', Subtype: 'Form', BBox: [-TYPE_SIZE, -TYPE_SIZE, 5 * TYPE_SIZE, 2 * TYPE_SIZE] };
      const reference = put(this.document, { ...data, Resources: {} }, this.face.drawing(glyph, spread));
      outline = { name: this.name + this.outlines.size, reference };
      this.outlines.set(key, outline);
    }
    return outline;
  }

  /** Writes the font, with the glyphs that were used. Call it once, after the last page. */
  embed(): void {
    const { document, codes } = this;
    const { name, metrics } = this.face;
    const { file, numbers } = this.face.subset(codes.map(({ glyph }) => glyph));
    const glyphs = Buffer.alloc(2 * (codes.length + 1));
    for (const [index, number] of numbers.entries()) glyphs.writeUInt16BE(number, 2 * (index + 1));
    const inGlyphSpace = (length: number): number => Math.round((length * EM) / metrics.unitsPerEm);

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
        FontBBox: metrics.bbox.map(inGlyphSpace),
        ItalicAngle: 0,
        Ascent: inGlyphSpace(metrics.ascent),
        Descent: inGlyphSpace(metrics.descent),
        CapHeight: inGlyphSpace(metrics.capHeight),
        StemV: STEM_WIDTH,
        FontFile2: put(document, { Length1: file.length }, file),
      }),
    });
    const ToUnicode = put(document, {}, unicodeMap(codes));
    Object.assign(this.font.data, { BaseFont: name, DescendantFonts: [descendant], ToUnicode });
    this.font.end(undefined);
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
