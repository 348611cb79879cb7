import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import execa from 'execa';
import { PDFDocument } from 'pdf-lib';

import { buildAndPack } from '../../dev/host/package';
import { Stack } from '../../dev/host/stack';
import { readExample, withCredential } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { run, waitFor } from '../../dev/processes';

test('the tarball holds only the build, the README and the licence', async () => {
	const { size, files } = await buildAndPack();

	// A loose bound, against stray files.
	expect(size).toBeLessThan(1_000_000);
	expect(
		files
			.filter((file) => !/^dist\/(credentials|nodes|icons)\/.*\.(js|json|svg)$/.test(file))
			.sort(),
	).toEqual(['LICENSE', 'README.md', 'package.json']);
});

test('the demo runs the main workflow from the tarball, saves a label and exits', async () => {
	const printed = await run('npm', ['run', 'demo'], ROOT);
	const label = readFileSync(/Label saved to (.+)/.exec(printed)[1], 'base64');

	expect(printed).toMatch(
		/Correo Ficticio.*Show shipment.*"SH-5500000001069".*Show order.*"total_paid_amount": 23200/s,
	);
	expect((await PDFDocument.load(label)).getPageCount()).toBe(1);
});

test('with --editor the demo stays open, and Ctrl+C leaves no process behind', async () => {
	// A process group of its own, as a terminal gives it.
	const demo = execa('npm', ['run', 'demo', '--', '--editor'], {
		cwd: ROOT,
		detached: true,
		reject: false,
	});
	let printed = '';
	demo.stdout.on('data', (chunk) => (printed += chunk));
	const isAlive = () => {
		try {
			return process.kill(-demo.pid, 0);
		} catch {
			return false;
		}
	};
	try {
		await waitFor('the sign-in', () => /Sign in: +\S+@.*Ctrl\+C/s.test(printed), 120_000);
		expect((await fetch(/Editor: +(\S+)/.exec(printed)[1])).status).toBe(200);

		process.kill(-demo.pid, 'SIGINT');
		await waitFor('the demo and n8n to end', () => !isAlive(), 40_000);
	} finally {
		if (isAlive()) process.kill(-demo.pid, 'SIGKILL');
	}
});

// npm installs the last commit, not the working tree.
test('installed from a git URL, the main workflow runs', async () => {
	const stack = await Stack.start(`git+${pathToFileURL(ROOT)}`);
	try {
		const execution = await stack.api.run(
			withCredential(readExample('quote-create-show'), await stack.connectOAuth2()),
		);

		expect(execution.output('Show shipment')).toMatchObject([{ external_id: 'SH-5500000001069' }]);
		expect(execution.output('Show order')).toMatchObject([{ total_paid_amount: 23200 }]);
	} finally {
		await stack.stop();
	}
}, 600_000);
