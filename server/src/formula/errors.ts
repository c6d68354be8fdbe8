/** What Salesforce shows as `#Error!`. */
export class FormulaError extends Error {}

/** The result depends on something that only an org, or a sample, can tell. */
export class NotPreviewable extends Error {}
