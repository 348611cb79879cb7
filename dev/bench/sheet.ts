import { randomUUID } from 'node:crypto';

import type { INode } from 'n8n-workflow';

import type { Stack } from '../host/stack';
import { chain, node, webhookTrigger, zipnovaNode } from '../host/workflows';
import { report } from './report';

const ROUNDS = 7;
const HEADINGS =
	'Pedido;Fecha;Nombre y apellido;DNI;Mail;Teléfono;Calle;Número;Piso;Localidad;Provincia;CP;Producto;Cantidad;Precio;Peso (kg);Estado;Entrega';

/** A seller's own sheet. Every row is an order, which is the most work that a row can be. */
function sheetOf(rows: number): string {
	const row = (n: number) =>
		`P-${n};${1 + (n % 28)}/03/2026;Persona Ejemplo ${n};${30_000_000 + n};persona${n}@example.com;351 555-${1000 + (n % 9000)};Av. Los Ejemplos;${1 + (n % 4000)};${n % 9};Córdoba;Córdoba;5000;Mate de acero ${n % 200};${1 + (n % 3)};$ 9.${100 + (n % 200)},50;0,${10 + (n % 80)};Pagado;Envío`;
	return [HEADINGS, ...Array.from({ length: rows }, (_, n) => row(n))].join('\r\n');
}

const setNode = (name: string, expression: string, options = {}) =>
	node(name, 'n8n-nodes-base.set', 3.4, {
		mode: 'raw',
		jsonOutput: `={{ ${expression} }}`,
		...options,
	});

/** Publishes a workflow that answers a file with the milliseconds that `reader` took over it. */
async function timer(stack: Stack, reader: INode): Promise<(rows: number) => Promise<number>> {
	const path = randomUUID();
	const trigger = webhookTrigger('Input', path, 'lastNode');
	const workflow = chain('Sheet benchmark', [
		{ ...trigger, parameters: { ...trigger.parameters, options: { rawBody: true } } },
		setNode('Began', '{ at: Date.now() }', { includeOtherFields: true }),
		reader,
		node('Last', 'n8n-nodes-base.limit', 1, { keep: 'lastItems' }),
		setNode('Took', "{ ms: Date.now() - $('Began').first().json.at, last: $json }"),
	]);
	const settings = { saveDataSuccessExecution: 'none' };
	await stack.api.publish(await stack.api.createWorkflow({ ...workflow, settings }));

	return async (rows) => {
		const init = { method: 'POST', headers: { 'content-type': 'text/csv' }, body: sheetOf(rows) };
		const answer = await (await stack.api.fetch(`/webhook/${path}`, init)).text();
		if (!answer.includes(`persona${rows - 1}@`)) throw new Error(`${reader.name} gave ${answer}`);
		return (JSON.parse(answer) as { ms: number }).ms;
	};
}

export async function sheetScenario(stack: Stack): Promise<void> {
	const ours = await timer(stack, zipnovaNode('Read', { resource: 'sheet', operation: 'read' }));
	const theirs = await timer(
		stack,
		node('Extract', 'n8n-nodes-base.extractFromFile', 1, { options: { delimiter: ';' } }),
	);
	// Taking turns lets drift hit all alike.
	const times: number[][] = [[], [], []];
	for (let round = 0; round < ROUNDS; round++) {
		times[0].push(await ours(1000));
		times[1].push(await ours(10_000));
		times[2].push(await theirs(10_000));
	}
	const [small, large, extract] = times.map(
		(list) => list.sort((a, b) => a - b)[Math.floor(ROUNDS / 2)],
	);

	const ratio = large / extract;
	const figures = `${large} ms (Extract From File ${extract} ms)`;
	report('Reading 10,000 rows', figures, ratio, '<= 1.5x', ratio <= 1.5);
	const growth = large / 10 / small;
	const perRow = `${small.toFixed(0)} then ${(large / 10).toFixed(0)} µs`;
	report('Time per row, 1,000 to 10,000', perRow, growth, '<= 1.2x', growth <= 1.2);
}
