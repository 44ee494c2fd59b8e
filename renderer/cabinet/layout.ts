/** Shares the window out between picture, case, drives and keyboard. The picture is served first. */
import type { Size } from '../screen/font';

export interface Stage extends Size {
  /** Device pixels to a CSS pixel. */
  readonly pixelRatio: number;
}

export interface Grid {
  readonly columns: number;
  readonly rows: number;
}

/** All in CSS pixels. */
export interface Layout {
  /** One character, a whole number of device pixels wide and high. */
  readonly cell: Size;
  /** The measure of the drawing: cabinet.css gives its sizes in this. */
  readonly unit: number;
  /** All that lies between the picture and the edge of the case: glass, bezel, front panel and sheet metal. */
  readonly frame: number;
  /** The width of the column of drives. */
  readonly bay: number;
  /** What the sides of the case add to the frame. */
  readonly cheek: number;
  /** How much of the top of the case is in view. */
  readonly lid: number;
  readonly keyboard: Size;
}

/** The stage is at least this many units wide and high. */
const STAGE_UNITS: Size = { width: 80, height: 48 };

/** In units: what each part needs, and the most it takes of the room that the picture cannot use. */
const FRAME = { least: 2.1, most: 3.8 };
const BAY = { least: 14.3, most: 20.5 };
const CHEEK = { least: 0, most: 1.3 };
const LID = { least: 0.5, most: 3.4 };
const KEYBOARD_HEIGHT = { least: 10.9, most: 17 };
const KEYBOARD_WIDTH = 77;
const MARGIN = 0.2;
/** The feet of the case and the strip of desk before it. */
const FEET = 1;

/** Width by height. The raster stretches between these, as the controls at the back of a monitor let it. */
const PICTURE_SHAPE = { tallest: 1.44, widest: 1.87 };
const SMALLEST_CELL: Size = { width: 4, height: 8 };
/** With fewer device pixels to a character, M, N and H look alike. The case shrinks to this share to prevent that. */
const LEGIBLE_WIDTH = 5;
const LEAST_UNIT_SHARE = 0.8;

/** The largest cell with which the picture fits into `room`. */
export function fitCell(room: Stage, { columns, rows }: Grid): Size {
  const heightAllowed = Math.max(SMALLEST_CELL.height, Math.floor(room.height / rows));
  const widthAllowed = Math.min(room.width, heightAllowed * rows * PICTURE_SHAPE.widest) / columns;
  const width = Math.max(SMALLEST_CELL.width, Math.floor(widthAllowed * room.pixelRatio) / room.pixelRatio);
  const height = Math.min(heightAllowed, (width * columns) / PICTURE_SHAPE.tallest / rows);
  // xterm.js measures its font in whole CSS pixels, and rounds the row up to whole device pixels.
  const fontSize = Math.floor(Math.floor(height * room.pixelRatio) / room.pixelRatio);
  return { width, height: Math.ceil(fontSize * room.pixelRatio) / room.pixelRatio };
}

export function fitCabinet(stage: Stage, grid: Grid, withKeyboard: boolean): Layout {
  const beside = 2 * (MARGIN + FRAME.least) + BAY.least;
  const fullUnit = Math.min(stage.width / STAGE_UNITS.width, stage.height / STAGE_UNITS.height);
  const legibleUnit = (stage.width - 1 - (LEGIBLE_WIDTH * grid.columns) / stage.pixelRatio) / beside;
  const unit = legibleUnit < fullUnit * LEAST_UNIT_SHARE ? fullUnit : Math.min(fullUnit, legibleUnit);
  const width = stage.width - unit * beside;
  const height =
    stage.height - unit * (2 * (MARGIN + FRAME.least) + LID.least + FEET + (withKeyboard ? KEYBOARD_HEIGHT.least : 0));
  const cell = fitCell({ ...stage, width, height }, grid);

  let spareWidth = Math.max(0, width - cell.width * grid.columns);
  let spareHeight = Math.max(0, height - cell.height * grid.rows);
  const growth = (part: { least: number; most: number }, spare: number): number =>
    Math.min(unit * (part.most - part.least), spare);

  const frame = growth(FRAME, Math.min(spareWidth / 4, spareHeight / 3));
  spareWidth -= 2 * frame;
  spareHeight -= 2 * frame;
  const keyboard = growth(KEYBOARD_HEIGHT, withKeyboard ? spareHeight / 2 : 0);
  const lid = growth(LID, (spareHeight - keyboard) / 2);

  return {
    cell,
    unit,
    frame: Math.floor(unit * FRAME.least + frame),
    bay: Math.floor(unit * BAY.least + growth(BAY, spareWidth * 0.6)),
    cheek: Math.floor(growth(CHEEK, spareWidth * 0.15)),
    lid: Math.floor(unit * LID.least + lid),
    keyboard: {
      width: Math.floor(Math.min(unit * KEYBOARD_WIDTH + 2 * keyboard, stage.width - 2 * unit * MARGIN)),
      height: withKeyboard ? Math.floor(unit * KEYBOARD_HEIGHT.least + keyboard) : 0,
    },
  };
}
