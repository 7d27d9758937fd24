// Files that come with the packages: the fonts, so that output looks the same on every machine.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
// Naming the package makes installers fetch it; its fonts are read as files.
import "dejavu-fonts-ttf/package.json" with { type: "json" };

export const packageFile = (specifier: string): Uint8Array =>
  readFileSync(fileURLToPath(import.meta.resolve(specifier)));

export const fontFiles = (): { regular: Uint8Array; bold: Uint8Array } => ({
  regular: packageFile("dejavu-fonts-ttf/ttf/DejaVuSans.ttf"),
  bold: packageFile("dejavu-fonts-ttf/ttf/DejaVuSans-Bold.ttf"),
});
