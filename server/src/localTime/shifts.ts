/** The places where a formula moves a clock, which is how it converts between zones. */
import { ORIGIN_DATE_TIME } from '../formula/scope';
import { allNodes, unwrapped, type Binary, type Call, type Node } from '../formula/syntax/tree';
import { constantOf, MINUTES_PER_DAY } from '../formula/usage';
import { MINUTE } from '../time/calendar';

/** What the amount is added to. */
export type ShiftKind = 'moment' | 'hour' | 'time' | 'origin' | 'wallClock';

export interface Shift {
  kind: ShiftKind;
  node: Binary;
  base: Node;
  amount: Node;
  /** The datetime whose clock is moved; for `wallClock`, the local date and time. */
  moment: Node;
  /** The minutes east of GMT that an amount of 1 stands for. */
  minutesPerUnit: number;
}

const MINUTES_PER_UNIT: Record<ShiftKind, number> = {
  moment: MINUTES_PER_DAY,
  hour: 60,
  time: 1 / MINUTE,
  // These two lead from local time to GMT.
  origin: -MINUTES_PER_DAY,
  wallClock: -MINUTES_PER_DAY,
};

const OFFSET_STEP = 15;
const WESTMOST_OFFSET = -11 * 60;
const EASTMOST_OFFSET = 14 * 60;
/** Where the hour starts in what TEXT makes of a DateTime. */
const HOUR_IN_TEXT = 12;
/** As in MOD(hour + 11, 12) and hour - 12. */
const TO_TWELVE_HOURS = [11, 12];
const PASSES_ON = ['DATETIMEVALUE', 'BLANKVALUE', 'NULLVALUE'];

/** The offset that some minutes stand for, if a zone could have it. People write 0.2083 for five hours. */
export function asOffset(exact: number): number | undefined {
  const minutes = Math.round(exact / OFFSET_STEP) * OFFSET_STEP + 0;
  if (Math.abs(exact - minutes) >= 1 || minutes < WESTMOST_OFFSET || minutes > EASTMOST_OFFSET) return undefined;
  return minutes;
}

export function callOf(node: Node | undefined, ...names: string[]): Call | undefined {
  const inner = node && unwrapped(node);
  return inner?.kind === 'call' && names.includes(inner.name) ? inner : undefined;
}

const isSum = (node: Node): node is Binary => node.kind === 'binary' && '+-'.includes(node.operator);

function isOrigin(node: Node): boolean {
  const inner = unwrapped(node);
  return inner.kind === 'reference' && inner.resolution?.field?.name === ORIGIN_DATE_TIME.name;
}

/** The stored datetime or the NOW() that an expression starts from. */
export function momentIn(node: Node | undefined): Node | undefined {
  if (!node) return undefined;
  const inner = unwrapped(node);
  if (inner.type !== 'DateTime' && inner.type !== 'Unknown') return undefined;
  if (inner.kind === 'reference') return isOrigin(inner) ? undefined : inner;
  if (isSum(inner)) return momentIn(inner.right.type === 'DateTime' ? inner.right : inner.left);
  if (inner.kind !== 'call') return undefined;
  if (inner.name === 'NOW') return inner;
  if (inner.name === 'IF') return (momentIn(inner.args[1]) ?? momentIn(inner.args[2])) && inner;
  return PASSES_ON.includes(inner.name) ? momentIn(inner.args[0]) && inner : undefined;
}

/** The datetime whose GMT time of day an expression gives. */
function timeOf(node: Node | undefined): Node | undefined {
  const argument = callOf(node, 'TIMEVALUE')?.args[0];
  return callOf(node, 'TIMENOW') ?? (momentIn(argument) && argument);
}

/** The datetime whose GMT hour an expression gives, as digits or as a number. */
function hourOf(node: Node): Node | undefined {
  const hour = callOf(node, 'HOUR');
  if (hour) return timeOf(hour.args[0]);
  const cut = callOf(callOf(node, 'VALUE')?.args[0] ?? node, 'MID', 'LEFT');
  const written = callOf(cut?.args[0], 'TEXT')?.args[0];
  if (!cut || cut.args.length < 2) return undefined;
  if (cut.name === 'LEFT') return timeOf(written);
  return constantOf(cut.args[1]) === HOUR_IN_TEXT ? momentIn(written) && written : undefined;
}

/** The datetime whose time of day an expression reads, in any of the usual ways. */
export function clockReadBy(node: Node): Node | undefined {
  const span = callOf(node, 'MOD')?.args.at(0);
  const difference = span && unwrapped(span);
  if (difference?.kind !== 'binary') return timeOf(node) ?? hourOf(node);
  const isFromFixedMoment = difference.operator === '-' && difference.right.type === 'DateTime';
  return isFromFixedMoment && !momentIn(difference.right) ? momentIn(difference.left) && difference.left : undefined;
}

/** A DateTime that is put together from a date, with or without a clock. */
function isWallClock(node: Node): boolean {
  const inner = unwrapped(node);
  if (isSum(inner)) return isWallClock(inner.left);
  return callOf(inner, 'DATETIMEVALUE') !== undefined && !momentIn(inner);
}

/** What is added to a clock that has been shifted already is no offset. */
function isInGmt(moment: Node): boolean {
  const inner = unwrapped(moment);
  return inner.kind === 'reference' ? !inner.resolution?.field?.formula : !isSum(inner);
}

function kindOf(base: Node): [ShiftKind, Node] | undefined {
  if (isOrigin(base)) return ['origin', base];
  const moment = momentIn(base);
  if (moment) return ['moment', moment];
  const time = timeOf(base);
  const hour = hourOf(base);
  if (time) return isInGmt(time) ? ['time', time] : undefined;
  if (hour) return isInGmt(hour) ? ['hour', hour] : undefined;
  return isWallClock(base) ? ['wallClock', base] : undefined;
}

export function shiftOf(node: Node): Shift | undefined {
  if (!isSum(node)) return undefined;
  const isSwapped = node.operator === '+' && node.right.type === 'DateTime';
  const [base, amount] = isSwapped ? [node.right, node.left] : [node.left, node.right];
  const found = amount.type === 'Number' || amount.type === 'Unknown' ? kindOf(base) : undefined;
  if (!found) return undefined;
  const [kind, moment] = found;
  const isOnTheDial = TO_TWELVE_HOURS.includes(constantOf(amount) ?? 0) || hourOf(amount) !== undefined;
  if (kind === 'hour' && isOnTheDial) return undefined;
  const sign = node.operator === '-' ? -1 : 1;
  return { kind, node, base, amount, moment, minutesPerUnit: sign * MINUTES_PER_UNIT[kind] };
}

export function shiftsIn(tree: Node): Shift[] {
  return allNodes(tree).flatMap((node) => shiftOf(node) ?? []);
}

/** The minutes east of GMT that an amount stands for. On a dial, 17 hours ahead is 7 behind. */
export function minutesEast({ kind, minutesPerUnit }: Shift, amount: number): number {
  const minutes = amount * minutesPerUnit;
  return kind === 'hour' && minutes > EASTMOST_OFFSET ? minutes - MINUTES_PER_DAY : minutes;
}

/** The offset of a shift whose amount is a constant. */
export function constantOffset(shift: Shift): number | undefined {
  const amount = constantOf(shift.amount);
  return amount === undefined ? undefined : asOffset(minutesEast(shift, amount));
}
