/** Stands for a workbook's formula that was never calculated. */
export const NO_RESULT = '#UNCALCULATED!';

const NAMES = [
  'DIV/0|NULL|NUM|REF|VALUE|NAME|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR|UNCALCULATED',
  // A CSV file has them in the language of the program that saved it.
  'WERT|BEZUG|ZAHL|VALEUR|NOM|NOMBRE|NUL|VALOR|NOME|NÚM|NULO|VALORE|RIF|WAARDE|NAAM|VERW|DEEL/0|GETAL',
].join('|');
const ERROR_VALUE = new RegExp(`^(#[¡¿]?(${NAMES})[!?]|#(N/[ABD]|NV|GETTING_DATA)|#{5,}|Err:[5-7]\\d\\d)$`);

/** What a spreadsheet shows where a formula failed, or a value did not fit its column. */
export function isErrorValue(text: string): boolean {
  return ERROR_VALUE.test(text);
}
