import type { Span } from '../base/span';
import type { EmbeddedText } from '../xml/embedded';
import type { FormulaContext } from './analysis';

/** One formula in a file. */
export interface FormulaSite {
  /** The name of its field, rule or resource. */
  name: string;
  source: EmbeddedText;
  /** Its opening tag's name; the start of the file, for a scratch formula. */
  anchor: Span;
  context: FormulaContext;
  object?: string;
  /** What a validation rule tells the user, and the field beside which it shows. */
  complaint?: { message: string; field?: string };
  /** Of a rule that is switched off. */
  isInactive?: boolean;
  /** A merge field with no closing brace. */
  isUnclosed?: boolean;
  /** Its scope holds nothing of this version of the file, so it serves later versions too. */
  hasLastingScope?: boolean;
  /** It is left over from another setting, and never runs. */
  isUnused?: boolean;
  /** The text of a Skuid formula field's `returntype`. */
  returnTypeSetting?: Span;
  /** The text of a formula field's `formulaTreatBlanksAs`. */
  blanksSetting?: Span;
}
