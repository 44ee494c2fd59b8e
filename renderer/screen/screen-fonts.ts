/** The screen's fonts in the document. The last few stay, since panes and keyboard switch between the same sizes. */
import { buildFont, type Size } from './font';

const MOST_FONTS = 6;

export class ScreenFonts {
  /** By family, the one that was asked for longest ago first. */
  private readonly faces = new Map<string, FontFace>();

  /** `cell` is in device pixels. */
  get(cell: Size, raster: boolean): FontFace {
    const family = `A5120-${cell.width}-${String(cell.height).replace('.', '_')}-${raster}`;
    const face = this.faces.get(family) ?? new FontFace(family, buildFont(cell, raster));
    this.faces.delete(family);
    this.faces.set(family, face);
    document.fonts.add(face);
    this.keepLast(MOST_FONTS);
    return face;
  }

  dispose(): void {
    this.keepLast(0);
  }

  private keepLast(count: number): void {
    for (const [family, face] of this.faces) {
      if (this.faces.size <= count) return;
      this.faces.delete(family);
      document.fonts.delete(face);
    }
  }
}
