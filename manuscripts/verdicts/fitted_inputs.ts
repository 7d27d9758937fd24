export { INPUT } from "../model_slips/places.ts";
