import ts from 'typescript';

/** Whether text is a number, string, boolean, or an array or object of them. */
function isLiteral(text: string): boolean {
  const words = text.replace(/'(\\.|[^'\\])*'|"(\\.|[^"\\])*"|\w+:|-?\d[\d.]*(e[-+]?\d+)?/g, '');
  return text !== '' && /^(true|false|undefined|NaN|-?Infinity|[[\]{}, ])*$/.test(words);
}

/** Turns each `expression; // value` into a call of `claim`. A comment may go on after the value with a comma or a colon. */
export function withClaims(code: string): { program: string; count: number } {
  const file = ts.createSourceFile('sample.ts', code, ts.ScriptTarget.Latest, true);
  const edits: [ts.Expression, string][] = [];
  const visit = (node: ts.Node): void => {
    const comment = ts.isExpressionStatement(node) && code.slice(node.end).match(/^ *\/\/ (.*)/)?.[1];
    if (comment) {
      const cuts = [...comment.matchAll(/[,:] /g)].map(({ index }) => comment.slice(0, index));
      const isWhole = (text: string): boolean =>
        text.split(/[[{]/).length === text.split(/[\]}]/).length || /^'.*'$/.test(text);
      const value = [comment, ...cuts.reverse()].find((text) => isLiteral(text) && isWhole(text));
      if (value) edits.push([node.expression, value]);
    } else ts.forEachChild(node, visit);
  };
  visit(file);
  const program = edits.reduceRight(
    (text, [expression, value]) =>
      `${text.slice(0, expression.getStart())}claim(${expression.getText()}, ${value})${text.slice(expression.end)}`,
    code,
  );
  return { program, count: edits.length };
}

/** A number may be rounded to the digits shown if it shows four or more, and any may be off by a few roundings. */
function agrees(actual: unknown, claimed: unknown): boolean {
  if (typeof claimed === 'number' && typeof actual === 'number' && Number.isFinite(claimed)) {
    const digits = claimed.toExponential().replace(/e.*|\D/g, '').length;
    const isRounded = digits >= 4 && Number(actual.toPrecision(digits)) === claimed;
    return isRounded || Math.abs(actual - claimed) <= 1e-14 * (Math.abs(claimed) || 1);
  }
  if (typeof claimed !== 'object' || typeof actual !== 'object' || !claimed || !actual)
    return Object.is(actual, claimed);
  if (Array.isArray(claimed) && claimed.length !== (actual as unknown[]).length) return false;
  return Object.entries(claimed).every(([key, value]) => agrees((actual as Record<string, unknown>)[key], value));
}

export function claim(actual: unknown, claimed: unknown): void {
  const show = (value: unknown): string =>
    JSON.stringify(value, (_, part) => (part instanceof Float64Array ? [...part] : part));
  if (!agrees(actual, claimed)) throw new Error(`it says ${show(claimed)}, but gives ${show(actual)}`);
}
