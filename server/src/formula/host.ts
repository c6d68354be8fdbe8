/** A kind of place where a formula lives. The table of those in metadata is `metadata/formulaHosts.ts`. */
export interface Host {
  id: string;
  /** For messages, with its article. */
  noun: string;
  /** Of the functions that only some hosts have, those that this one has. */
  allows: readonly string[] | 'all';
  /** The formula is a field's value, which the database computes whenever the record is read. */
  runsAsSql?: boolean;
  /** Its values are the database's, which differ from Java's in a few corners; see `sql.ts`. */
  hasSqlValues?: boolean;
  /** The `$` globals that it does not have. */
  lacks?: readonly string[];
  refusesEncryptedText?: boolean;
  /** Each `{! … }` in a text is a formula. Such formulas stay on their line, and may hold a `[name=value]` list. */
  isMergeField?: boolean;
  /** A merge field may be a name, a comma, and plain text for when it is blank. */
  takesSubstituteText?: boolean;
  /** The org saves it even when it is faulty, or may, so its faults are only warnings. */
  savesFaults?: boolean;
  /** Formula fields that it names are written out in it, and count toward its limits. */
  inlinesFields?: boolean;
  /** Values are converted more freely than the documentation says, so some faults of type are only warnings. */
  convertsFreely?: boolean;
  /** It may take arguments that rules and formula fields refuse, such as a variable as the value of ISPICKVAL. */
  takesMoreArguments?: boolean;
  /** It has functions that no documentation lists, so an unknown one is only a warning. */
  hasUnlistedFunctions?: boolean;
  /** Names are written `{!name}`, inside quoted text too. */
  bracesNames?: boolean;
  /** Some releases take more than the usual number of characters. */
  mayBeLonger?: boolean;
  /** PRIORVALUE of a new record is not documented to give the field's present value, as it does in rules. */
  hasNoPriorOfNew?: boolean;
  /** For a rule: what happens when its formula is true, and when it is not. */
  outcomes?: { fires: string; passes: string };
  /** An empty element is a fault, not the lack of a formula. */
  needsFormula?: boolean;
  /** It mostly holds a plain value, such as `false`, which nobody thinks of as a formula. */
  isMostlyConstant?: boolean;
}

/** A formula that belongs nowhere: a `.formula` file, or the text given to `eval`. It runs as a formula field. */
export const SCRATCH: Host = {
  id: 'scratch',
  noun: 'a scratch file',
  allows: 'all',
  inlinesFields: true,
  hasSqlValues: true,
};

/** The same, with the values of Salesforce's open-source engine, as rules and flows have. */
export const ENGINE: Host = { ...SCRATCH, hasSqlValues: false };

export function isAllowed({ name, isRestricted }: { name: string; isRestricted?: boolean }, host: Host): boolean {
  return !isRestricted || host.allows === 'all' || host.allows.includes(name);
}
