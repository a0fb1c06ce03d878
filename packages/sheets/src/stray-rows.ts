// Rows of a sheet that are not subjects. They are refused and never skipped, since a guess could drop a person.
import { isNumber } from './cells/numbers.js';
import type { Survey } from './survey.js';
import type { Row } from './table.js';

const TOTAL = /^(grand |sub-?)?totals?:?$/i;
/** Some of these are names too, so they count only beside numbers alone. */
const SUMMARY =
  /^(grand |sub-?)?totals?\b|\btotals?:?$|^(sum|summe|gesamt|insgesamt|totaal|totale|somme|average|mean|count|durchschnitt|moyenne|promedio|итого|合计|合計)( ?:.*| \(\d+\))?$/i;
const UNIT = /^([\p{Sc}%\p{Pd}]+|\(\D{1,12}\)|\[\p{L}{1,12}\])$/u;

const isAmount = (text: string) => isNumber(text.replace(/^\p{Sc} ?| ?[\p{Sc}%]$/u, ''));

/** What the row is instead of a subject, if anything. */
export function strayKindOf({ line, cells }: Row, survey: Survey): string | undefined {
  const { header, rowCount, columns, first, last } = survey;
  const named = header.cells.filter(Boolean).length;
  const filled = cells.filter(Boolean);
  const [label = '', ...rest] = filled;
  const hasGaps = filled.length < named;
  const isLast = rowCount > 1 && line === last[1]?.line;
  const start = header.cells.findIndex(Boolean);

  if (header.cells.every((cell, index) => cell === (cells[index] ?? ''))) return 'repeats the header';

  const isUnderFirst = (cell: string, index: number) =>
    !cell || UNIT.test(cell) || (/^\D{1,12}$/.test(cell) && isAmount(first[1]?.cells[index] ?? ''));
  if (named > 1 && filled.every((cell) => UNIT.test(cell))) return 'looks like units, not a subject';
  if (line === first[0]?.line && !cells[start] && cells.every(isUnderFirst)) return 'looks like units, not a subject';

  const areAmounts = rest.length > 0 && rest.every((cell) => isAmount(cell) || UNIT.test(cell));
  const lacksOnlyName = isLast && !cells[start] && columns[start]?.filled === rowCount - 1;
  if (
    (hasGaps && TOTAL.test(label)) ||
    (areAmounts && (TOTAL.test(label) ? isLast : hasGaps && SUMMARY.test(label))) ||
    (lacksOnlyName && rowCount > 2 && filled.every(isAmount) && !isAmount(last[0]?.cells[start] ?? ''))
  )
    return 'looks like totals, not a subject';

  const endAbove = (last[0]?.line ?? 0) + (last[0]?.cells.join('').split('\n').length ?? 0);
  const isFootnote = isLast && line > endAbove && rest.length === 0 && (last[0]?.cells.filter(Boolean).length ?? 0) > 2;
  return isFootnote ? 'looks like a note under the table' : undefined;
}
