import { brief, counted } from "../numerics/estimate.ts";
import type { Change } from "../studies/golden/changes.ts";
import type { Current, Recorded } from "../studies/golden/snapshot.ts";
import { wrapped } from "./lines.ts";

const shown = ({ value }: Recorded): string => value === null ? "none" : String(value);
const hasFlipped = ({ before, now }: Change): boolean =>
  Boolean(before && now && before.verdict !== now.verdict);

function changeLines(change: Change): string[] {
  const { before, now, relative, isRounding } = change;
  const key = (now ?? before)!.key;
  if (!before) return wrapped("    added    ", `${key} = ${shown(now!)}`);
  if (!now) return wrapped("    missing  ", `${key}, recorded as ${shown(before)}`);
  const remarks = [
    relative !== undefined && `relative change ${brief(relative, 2)}`,
    isRounding && "at rounding level",
    hasFlipped(change) && `verdict ${before.verdict} → ${now.verdict}`,
  ].filter(Boolean);
  const values = [`${shown(before)} → ${shown(now)}`, ...remarks].join(", ");
  return [...wrapped("    moved    ", key), ...wrapped("             ", values)];
}

function orderRemark(
  scheme: string,
  changes: Change[],
  current: readonly Current[],
): string | undefined {
  const { before, now } =
    changes.find((change) => change.now?.section === "orders" && change.before) ?? {};
  if (before && now) {
    const direction = before.value === null || now.value === null
      ? "changed"
      : now.value < before.value
      ? "fell"
      : "rose";
    return `the observed order ${direction} from ${shown(before)} to ${shown(now)}`;
  }
  const order = current.find(({ section, key }) => section === "orders" && key === scheme);
  return order?.value ? `the observed order is still ${order.value}` : undefined;
}

/** The changes by scheme, each group under what a reviewer most wants to know about it. */
export function changesByScheme(changes: readonly Change[], current: readonly Current[]): string[] {
  const groupOf = ({ now }: Change): string =>
    now ? now.scheme ?? "without a scheme" : "no longer computed";
  return [...Map.groupBy(changes, groupOf)].flatMap(([scheme, group]) => {
    const values = group.filter(({ before, now }) => !before || now?.section !== "orders");
    const moved = values.filter(({ before, now }) => before && now);
    const [flips, beyond] = [
      moved.filter(hasFlipped).length,
      moved.filter(({ isRounding }) => !isRounding).length,
    ];
    const remarks = moved.length === 0 ? [] : [
      `${counted(moved.length, "value")} moved, ` +
      `${beyond === 0 ? "all at" : `${beyond} beyond`} rounding level`,
      flips === 0 ? "no verdict flipped" : `${counted(flips, "verdict")} flipped`,
    ];
    const others = values.length - moved.length;
    const order = group.some(({ before, now }) => before && now) &&
      orderRemark(scheme, group, current);
    const heading = [
      ...remarks,
      order,
      others > 0 && counted(others, group[0].now ? "new value" : "value"),
    ].filter(Boolean).join("; ");
    return [...wrapped(`  ${scheme}: `, heading, 4), ...values.flatMap(changeLines)];
  });
}
