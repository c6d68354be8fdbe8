/** What Salesforce shows as `#Error!`. */
export class FormulaError extends Error {}

/** A value of the wrong type. An org would have refused the formula, so the type of some input was guessed wrongly. */
export class TypeMismatch extends FormulaError {}

/** The result depends on something that only an org, or a sample, can tell. */
export class NotPreviewable extends Error {}
