import { chromium, type Locator, type Page } from 'playwright-core';

import { locate } from '../processes';
import { type N8nApi, OWNER } from './api';
import { LOOPBACK } from './server';

const OFFLINE_FLAGS = [
	'--disable-gpu',
	'--disable-quic',
	'--no-first-run',
	'--disable-background-networking',
	'--disable-component-update',
	'--disable-sync',
	`--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE ${LOOPBACK}`,
];

function findChromium(): string {
	const found = process.env.CHROMIUM ?? locate('chromium');
	if (found) return found;
	throw new Error(
		'Chromium is missing. On Debian: apt-get install chromium. Or set CHROMIUM to its path.',
	);
}

export const byTestId = (scope: Page | Locator, id: string): Locator =>
	scope.locator(`[data-test-id="${id}"]`);

async function signIn(page: Page): Promise<void> {
	await page.goto('/signin');
	await page.locator('input[type=email]').fill(OWNER.email);
	await page.locator('input[type=password]').fill(OWNER.password);
	await page.keyboard.press('Enter');
	await page.waitForURL((url) => !url.pathname.startsWith('/signin'));
}

/** A headless browser, signed in to n8n. */
export async function openEditor(
	api: N8nApi,
	height = 1000,
): Promise<{ page: Page; close(): Promise<void> }> {
	const browser = await chromium.launch({ executablePath: findChromium(), args: OFFLINE_FLAGS });
	const context = await browser.newContext({ baseURL: api.url, viewport: { width: 1440, height } });
	const page = await context.newPage();
	await signIn(page).catch(async (error: unknown) => {
		// An open browser would keep the test run from ending.
		await browser.close();
		throw error;
	});
	return { page, close: async () => await browser.close() };
}

/** Opens a node of the workflow on the canvas, and returns its form. */
export async function openNode(page: Page, name: string): Promise<Locator> {
	await page.locator(`[data-test-id=canvas-node][data-node-name="${name}"]`).dblclick();
	const form = byTestId(page, 'node-parameters');
	await form.waitFor();
	return form;
}
