import { join } from 'node:path';
import type { Page } from 'playwright-core';
import { until } from '../support/until';
import { ROOT } from './codeServer';

/** What a person does in the editor. The page is asked for each time, since a suite opens it in `before`. */
export function gestures(page: () => Page) {
  const shoot = (name) =>
    page().screenshot({ animations: 'disabled', path: join(ROOT, `out/screenshots/${name}.png`) });
  const panel = () => page().frameLocator('iframe.webview').frameLocator('#active-frame');
  const code = (text) => page().locator('.editor-instance .view-line span span', { hasText: text }).first();
  const toast = (text) => page().locator('.notification-list-item', { hasText: text }).first();

  async function answer(text, title = undefined) {
    if (title) await page().locator('.quick-input-title', { hasText: title }).waitFor();
    await page().locator('.quick-input-box input').fill(text);
    await page().waitForTimeout(300);
    await page().keyboard.press('Enter');
  }

  async function pick(key, typed, label) {
    await until(async () => {
      await page()
        .locator('.part.statusbar')
        .click({ position: { x: 720, y: 10 } });
      await page().keyboard.press(key);
      await page().locator('.quick-input-box input').fill(typed, { timeout: 2000 });
      await page().locator('.quick-input-list .label-name', { hasText: label }).first().click({ timeout: 3000 });
      return true;
    });
  }

  const command = (title) => pick('F1', `>${title}`, new RegExp(`${title}(\\.\\.\\.)?$`));

  async function openFile(name) {
    await pick('F1', name, name);
    await page().locator('.tab.active', { hasText: name }).first().waitFor();
  }

  async function hover(text, expected) {
    await until(async () => {
      await page().mouse.move(5, 5);
      await code(text).hover();
      await page().locator('.monaco-hover:visible', { hasText: expected }).waitFor({ timeout: 3000 });
      return true;
    });
    return page().locator('.monaco-hover:visible', { hasText: expected });
  }

  return { shoot, panel, code, toast, answer, command, openFile, hover };
}
