import * as vscode from 'vscode';

/** Ends a series of questions when the user dismisses one. */
class Dismissed extends Error {}

export interface TextRule {
  hint: string;
  pattern?: RegExp;
  /** Why a text that fits the pattern is refused all the same. */
  check?: (text: string) => Promise<string | undefined>;
}

const OTHER = { label: 'Other…', alwaysShow: true };

export function itemsOf(names: string[]): vscode.QuickPickItem[] {
  return names.map((label) => ({ label }));
}

async function faultOf({ pattern, hint, check }: TextRule, text: string): Promise<string | undefined> {
  if (pattern && !pattern.test(text)) return hint;
  return check?.(text);
}

/** Questions that show their place in a series, such as "(2/8)". An answer may change `total`. */
export class Steps {
  private step = 0;

  private constructor(public total: number) {}

  /** Undefined if the user called it off. */
  static async run<T>(total: number, ask: (steps: Steps) => Promise<T>): Promise<T | undefined> {
    try {
      return await ask(new Steps(total));
    } catch (error) {
      if (error instanceof Dismissed) return undefined;
      throw error;
    }
  }

  /** `answer` gives undefined while there is none to accept. */
  private show<T>(
    input: vscode.QuickInput & { onDidAccept: vscode.Event<void> },
    title: string,
    answer: () => T | undefined | Promise<T | undefined>,
  ): Promise<T> {
    input.title = title;
    input.step = ++this.step;
    input.totalSteps = this.total;
    input.ignoreFocusOut = true;
    return new Promise<T>((resolve, reject) => {
      input.onDidAccept(() => {
        Promise.resolve(answer()).then((given) => given !== undefined && resolve(given), reject);
      });
      input.onDidHide(() => reject(new Dismissed()));
      input.show();
    }).finally(() => input.dispose());
  }

  pick<T extends vscode.QuickPickItem>(title: string, items: T[]): Promise<T> {
    const input = vscode.window.createQuickPick<T>();
    input.items = items;
    return this.show(input, title, () => input.selectedItems.at(0));
  }

  async pickName(title: string, names: string[]): Promise<string> {
    const picked = await this.pick(title, itemsOf(names));
    return picked.label;
  }

  /** One of the items' labels, or a text that the list lacks. */
  async pickOrType(title: string, items: vscode.QuickPickItem[], rule: TextRule): Promise<string> {
    if (items.length > 0) {
      const picked = await this.pick(title, [...items, OTHER]);
      if (picked !== OTHER) return picked.label;
      this.again();
    }
    return this.type(title, rule);
  }

  /** At least one. */
  pickNames(title: string, names: string[]): Promise<string[]> {
    const input = vscode.window.createQuickPick();
    input.items = itemsOf(names);
    input.canSelectMany = true;
    return this.show(input, title, () => {
      if (input.selectedItems.length === 0) return undefined;
      return input.selectedItems.map(({ label }) => label);
    });
  }

  type(title: string, rule: TextRule, value = ''): Promise<string> {
    const input = vscode.window.createInputBox();
    input.value = value;
    input.prompt = rule.hint;
    const validated = async (): Promise<string | undefined> => {
      const text = input.value;
      const fault = await faultOf(rule, text);
      // More may have been typed while the server was asked.
      if (text !== input.value) return undefined;
      input.validationMessage = fault;
      return fault === undefined ? text : undefined;
    };
    // A check that fails is told of when the answer is accepted.
    input.onDidChangeValue(() => void validated().catch(() => undefined));
    return this.show(input, title, validated);
  }

  /** Makes the next question another try at the last one. */
  again(): void {
    this.step--;
  }
}
