import { writeFileSync } from 'node:fs';
import { join } from 'node:path';

import { type Execution, OWNER } from './host/api';
import { buildAndPack } from './host/package';
import { Stack } from './host/stack';
import { readExample, withCredential } from './host/workflows';
import { OUTPUT } from './paths';
import { main } from './processes';

const RATE_COLUMNS = [
	'carrier_name',
	'price_incl_tax',
	'seller_price_incl_tax',
	'estimated_delivery',
];

function printResults(execution: Execution): void {
	console.log(
		`\nDry run, which buys nothing\n${JSON.stringify(execution.output('Dry run')[0], null, 2)}`,
	);
	console.log('\nQuote');
	console.table(execution.output('Quote'), RATE_COLUMNS);
	for (const node of ['Create shipment', 'Show shipment', 'Create order', 'Show order']) {
		console.log(`\n${node}\n${JSON.stringify(execution.output(node)[0], null, 2)}`);
	}
}

async function saveLabel({ api }: Stack, execution: Execution): Promise<string> {
	const file = execution.file('Download label');
	const path = join(OUTPUT, String(file.fileName));
	writeFileSync(path, await api.download(file));
	return path;
}

main(async () => {
	console.log('Building and packing the package...');
	const tarball = await buildAndPack();
	console.log('Starting n8n with it, about 20 seconds once n8n is installed...');
	const stack = await Stack.start(tarball.path);

	console.log('Connecting to the Zipnova simulator by OAuth2...');
	const credential = await stack.connectOAuth2();
	const execution = await stack.api.run(
		withCredential(readExample('quote-create-show'), credential),
	);
	if (execution.result.error)
		throw new Error(`The workflow stopped: ${execution.result.error.message}`);
	printResults(execution);
	console.log(`\nLabel saved to ${await saveLabel(stack, execution)}`);

	if (!process.argv.includes('--editor')) return await stack.stop();
	console.log(`\nEditor:    ${stack.api.url}`);
	console.log(`Sign in:   ${OWNER.email} / ${OWNER.password}`);
	console.log(`Simulator: ${stack.simulator.url}\nPress Ctrl+C to stop.`);
});
