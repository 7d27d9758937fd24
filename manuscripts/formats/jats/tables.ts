import { descendants, elementsOf, type XmlNode } from "../xml.ts";

const MOST_COLUMNS = 200;

/** The rows of a table, in HTML's model or in that of OASIS, which spans columns by their names. */
export function rowsOf(table: XmlNode): { cell: XmlNode; columns: number; rows: number }[][] {
  const [positions, empty] = [new Map<string, number>(), { ...table, children: [] }];
  descendants(table, /^colspec$/).reduce((last, { attributes: { colname, colnum } }) => {
    positions.set(colname, Number(colnum) || last + 1);
    return positions.get(colname)!;
  }, 0);
  /** For each column, the last row that a cell reaches. */
  const filledTo: number[] = [];
  return descendants(table, /^(?:tr|row)$/).map((row, i) => {
    let column = 1;
    return elementsOf(row).flatMap((cell) => {
      const { colspan, rowspan, morerows, colname, namest = colname, nameend } = cell.attributes;
      const start = Math.min((namest && positions.get(namest)) || 0, MOST_COLUMNS);
      const columns = Number(colspan) || (nameend && positions.get(nameend)! - start + 1) || 1;
      const rows = Number(rowspan) || Number(morerows) + 1 || 1;
      // An entry that names its column may leave out the empty ones before it.
      const gaps = [];
      for (; column < start || filledTo[column] >= i; column++) {
        if (!(filledTo[column] >= i)) gaps.push({ cell: empty, columns: 1, rows: 1 });
      }
      for (let k = 0; k < Math.min(columns, MOST_COLUMNS); k++) filledTo[column++] = i + rows - 1;
      return [...gaps, { cell, columns, rows }];
    });
  }).filter(({ length }) => length > 0);
}
