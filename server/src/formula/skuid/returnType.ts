// Skuid converts a formula field's result to the field's return type before it stores it.
import { shortened } from '../../base/words';
import { startOfDay } from '../../time/calendar';
import { parseInstant } from '../../time/instant';
import { NotPreviewable } from '../errors';
import { fromDouble, isNum } from '../numbers';
import type { FormulaType } from '../types';
import { isBlank, isTemporal, type Value, type World } from '../values';
import { isTruthy, toNumber, toTemporal, toText } from './coercion';

function unknownConversion(value: Value, type: FormulaType): NotPreviewable {
  return new NotPreviewable(`What Skuid makes of "${shortened(toText(value), 40)}" in a ${type} field is not known.`);
}

function asNumber(value: Value): Value {
  if (isNum(value)) return value;
  if (isTemporal(value) || !Number.isFinite(toNumber(value))) throw unknownConversion(value, 'Number');
  return fromDouble(toNumber(value));
}

function asDate(value: Value, type: 'Date' | 'DateTime', { userZone }: World): Value {
  const isDate = isTemporal(value) || (typeof value === 'string' && parseInstant(value) !== undefined);
  if (!isDate) throw unknownConversion(value, type);
  const moment = toTemporal(value);
  if (moment.kind === type || type === 'DateTime') return moment;
  // Whether Skuid takes the user's date or that of UTC is not known, so it is told only where they agree.
  const day = startOfDay(moment.ms);
  if (day !== startOfDay(userZone.wallClock(moment.ms))) throw unknownConversion(value, type);
  return { kind: 'Date', ms: day };
}

export function asReturnType(value: Value, type: FormulaType, world: World): Value {
  if (type === 'Checkbox') return value !== 'false' && isTruthy(value);
  if (isBlank(value)) return value;
  if (type === 'Text') return toText(value);
  if (type === 'Number') return asNumber(value);
  return type === 'Date' || type === 'DateTime' ? asDate(value, type, world) : value;
}
