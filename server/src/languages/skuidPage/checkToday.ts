import { finding, replaceWith, type Finding } from '../../base/finding';
import { isCall, isComparison } from '../../formula/logic';
import { nameSpan, type Call, type Node } from '../../formula/syntax/tree';

/** These read only the user's calendar, on which MIDNIGHT is today too. */
const READ_THE_DAY = 'FORMAT_DATE YEAR MONTH DAY DAY_OF_WEEK DAY_NAME DAY_NAME_SHORT MONTH_NAME MONTH_NAME_SHORT'.split(
  ' ',
);
/** These take a date as they take its text. */
const READ_ITS_TEXT = ['DATE_ADD', 'DATE_DIFF', 'TIMESTAMP', 'MIDNIGHT', 'JOIN_TEXT', 'CONTAINS', 'STARTS_WITH'];
const AS_DATE = 'FORMAT_DATE("yy-mm-dd", NOW())';

/** TODAY is a date and MIDNIGHT a moment, so one cannot simply stand for the other. `path` ends in TODAY's parent. */
function replacementFor(node: Node, path: readonly Node[]): string | undefined {
  const parent = path.at(-1);
  if (!parent) return AS_DATE;
  const passesItOn = parent.kind === 'call' && ['IF', 'CASE'].includes(parent.name);
  if (parent.kind === 'group' || passesItOn) {
    const outer = replacementFor(parent, path.slice(0, -1));
    return passesItOn && outer ? AS_DATE : outer;
  }
  if (isCall(parent, ...READ_THE_DAY)) return 'MIDNIGHT()';
  if (isCall(parent, ...READ_ITS_TEXT)) return AS_DATE;
  if (parent.kind === 'binary' && ['+', '&'].includes(parent.operator)) return AS_DATE;
  if (!isComparison(parent)) return undefined;
  const other = parent.left === node ? parent.right : parent.left;
  const isStrict = parent.operator.length === '==='.length;
  return isStrict || other.type === 'Number' ? undefined : AS_DATE;
}

/** `path` runs from the root to the call. */
export function checkToday(call: Call, path: readonly Node[]): Finding {
  const message = `TODAY is deprecated, and follows the device’s time zone where the rest of Skuid follows the user’s. The user’s date is ${AS_DATE}, and it begins at MIDNIGHT().`;
  const found = finding('skuid/deprecated-today', nameSpan(call), message);
  const replacement = call.args.length === 0 ? replacementFor(call, path.slice(0, -1)) : undefined;
  if (replacement) found.fixes.push(replaceWith(call, replacement));
  return found;
}
