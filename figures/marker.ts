/** Stands in every file that odecheck makes, so that a later run may replace the file. */
export const MARKER = "Made by odecheck";
