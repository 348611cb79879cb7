import { readFileSync } from 'node:fs';
import { join } from 'node:path';

import { readOrders } from '../../nodes/Zipnova/actions/sheet/read';
import { openSheet } from '../../nodes/Zipnova/sheets';
import { FileItem } from '../support/engine';

export const fixture = (name) => readFileSync(join(__dirname, 'fixtures', name));

export const ORDER = {
	Pedido: 'P-1',
	Nombre: 'Persona Ejemplo',
	DNI: '30111222',
	Mail: 'persona@example.com',
	Teléfono: '3515550100',
	Dirección: 'Av. Colón 1250',
	Localidad: 'Córdoba',
	Provincia: 'Córdoba',
	CP: '5000',
	Producto: 'Mate',
	Cantidad: '2',
	Precio: '9500',
};

/** A CSV of orders P-1, P-2…, each given by how it differs. An undefined cell drops its column. */
export function csv(...changes) {
	const rows = changes.map((change, at) => ({ ...ORDER, Pedido: `P-${at + 1}`, ...change }));
	const headings = Object.keys(Object.assign({}, ...rows)).filter(
		(heading) => !rows.some((row) => heading in row && row[heading] === undefined),
	);
	const lines = [headings, ...rows.map((row) => headings.map((heading) => row[heading] ?? ''))];
	return lines.map((cells) => `${cells.join(';')}\n`).join('');
}

/** The same, with one more column just after another. */
export function csvWith(after, heading, values, ...changes) {
	const lines = csv(...values.map((_, at) => changes[at] ?? {}))
		.trim()
		.split('\n');
	const at = lines[0].split(';').indexOf(after) + 1;
	return lines
		.map((line, row) =>
			line
				.split(';')
				.toSpliced(at, 0, [heading, ...values][row])
				.join(';'),
		)
		.join('\n');
}

/** Only the cells that a row below an order's first has. */
export const more = (cells) => ({
	...Object.fromEntries(Object.keys(ORDER).map((heading) => [heading, ''])),
	...cells,
});

const OPTIONS = { columns: [], allowMissingColumns: false, version: 1.1 };

/** The items for a file, or for a list of rows. */
export function read(source, options = {}) {
	const content = Array.isArray(source) ? source : Buffer.from(source);
	return readOrders(openSheet(content, { ...OPTIONS, ...options })).map(({ json }) => json);
}

/** The message of a file that is refused whole. */
export function refusalOf(file, options) {
	try {
		return `read ${read(file, options).length} orders`;
	} catch ({ code, message, description }) {
		return `${code}: ${message} | ${description}`;
	}
}

export const READ = { resource: 'sheet', operation: 'read' };
const DEFAULTS = { defaultWeight: 500, defaultLength: 10, defaultWidth: 10, defaultHeight: 10 };
export const ship = (options = {}, parameters = {}) => ({
	resource: 'shipment',
	operation: 'create',
	inputSource: 'storeOrder',
	options: { ...DEFAULTS, ...options },
	...parameters,
});
export const file = (content, field = 'data') =>
	new FileItem({
		[field]: { data: Buffer.from(content).toString('base64'), mimeType: 'text/csv' },
	});
