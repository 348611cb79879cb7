import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

import { PDFDocument } from 'pdf-lib';

import { buildAndPack } from '../../dev/host/package';
import { Stack } from '../../dev/host/stack';
import { readExample, withCredential } from '../../dev/host/workflows';
import { ROOT } from '../../dev/paths';
import { run } from '../../dev/processes';

test('the tarball is under 150 kB and holds only the build, the README and the licence', async () => {
	const { size, files } = await buildAndPack();

	expect(size).toBeLessThan(150_000);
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
