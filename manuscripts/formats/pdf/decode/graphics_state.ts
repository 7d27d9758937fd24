// The graphics state of a PDF page, and the operators that only change it.
import { type Box, common, composed, IDENTITY, type Matrix, moved } from "../geometry.ts";
import { boundsOf } from "./outline.ts";
import { OP, type Operands } from "./pdfjs.ts";

export const WHITE = "#ffffff";
/** Stands for the colour of a tiling or a gradient. */
export const PATTERN = "pattern";

export const INITIAL_STATE = {
  matrix: IDENTITY,
  /** The bounds of the clipping path. */
  clip: { x0: -1e6, y0: -1e6, x1: 1e6, y1: 1e6 } as Box,
  /** False once a clipping path was something other than a rectangle. */
  isClipExact: true,
  fill: "#000000",
  stroke: "#000000",
  lineWidth: 1,
  dashes: [] as number[],
  fillOpacity: 1,
  strokeOpacity: 1,
  /** The opacity of the transparency groups around the current content. */
  groupOpacity: 1,
  blendMode: "source-over",
  hasSoftMask: false,
  /** Set in a group that is blended or masked as a whole. */
  isGroupBlended: false,
  /** Set in the content of a soft mask, which is not painted. */
  isInMask: false,
  font: "",
  size: 0,
  mode: 0,
  charSpacing: 0,
  wordSpacing: 0,
  stretch: 100,
  leading: 0,
  rise: 0,
};

export type GraphicsState = typeof INITIAL_STATE;

/** By operator, or by key in a graphics state dictionary. */
const SETTINGS: Readonly<Record<number | string, keyof GraphicsState>> = {
  [OP.fillColour]: "fill",
  [OP.strokeColour]: "stroke",
  [OP.lineWidth]: "lineWidth",
  [OP.dashes]: "dashes",
  [OP.textMode]: "mode",
  [OP.charSpacing]: "charSpacing",
  [OP.wordSpacing]: "wordSpacing",
  [OP.horizontalScale]: "stretch",
  [OP.leading]: "leading",
  [OP.rise]: "rise",
  LW: "lineWidth",
  ca: "fillOpacity",
  CA: "strokeOpacity",
  BM: "blendMode",
  SMask: "hasSoftMask",
};

export const fillAlpha = (state: GraphicsState): number => state.fillOpacity * state.groupOpacity;
export const strokeAlpha = (state: GraphicsState): number =>
  state.strokeOpacity * state.groupOpacity;

/** Whether paint mixes with what is under it, whatever its opacity. */
export const isBlended = (state: GraphicsState): boolean =>
  state.isGroupBlended || state.hasSoftMask || state.blendMode !== INITIAL_STATE.blendMode;

function clipTo(state: GraphicsState, corners: number[] | null, matrix: Matrix): void {
  if (corners) state.clip = common(state.clip, moved(boundsOf([corners]), matrix));
}

/** Applies an operator that paints nothing. Unknown operators are ignored. */
export function updateState(state: GraphicsState, op: number, args: Operands): void {
  switch (op) {
    case OP.transform:
      state.matrix = composed(state.matrix, args);
      break;
    case OP.font:
      state.font = args[0];
      state.size = args[1];
      break;
    case OP.fillPattern:
      state.fill = PATTERN;
      break;
    case OP.strokePattern:
      state.stroke = PATTERN;
      break;
    case OP.graphicsState:
      for (const [key, value] of args[0]) {
        if (key === "Font") updateState(state, OP.font, value);
        else if (SETTINGS[key]) Reflect.set(state, SETTINGS[key], value);
      }
      break;
    case OP.beginForm:
      state.matrix = composed(state.matrix, args[0] ?? IDENTITY);
      clipTo(state, args[1], state.matrix);
      break;
    case OP.beginGroup:
      clipTo(state, args[0].bbox, composed(state.matrix, args[0].matrix ?? IDENTITY));
      state.isInMask ||= Boolean(args[0].smask);
      state.isGroupBlended = isBlended(state);
      state.groupOpacity = fillAlpha(state);
      state.fillOpacity = state.strokeOpacity = 1;
      break;
    default:
      if (SETTINGS[op]) Reflect.set(state, SETTINGS[op], args[0]);
  }
}
