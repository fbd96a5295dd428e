/** The text of a number or a string, from how Python prints it. NetworkX's GML has the same in capitals. */
export function pythonLiteral(text: string): string {
  return text
    .replace(/^Fraction\((-?\d+), *(\d+)\)$/, '$1/$2')
    .replace(/^(?:(?:np|numpy)\.\w+|Decimal)\((.*)\)$/i, '$1')
    .replace(/^(['"])(.*)\1$/, '$2');
}
