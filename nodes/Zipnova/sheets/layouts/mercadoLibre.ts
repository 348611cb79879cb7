import { quoted } from '../../stores/reasons';
import { ExplainedError } from '../../values/errors';
import type { OrderRows } from '../orders/orderRows';
import type { Export } from './format';

function whyNot(sale: OrderRows): string {
	const status = String(sale.find('status')?.cell ?? '');
	if (/^cancel/i.test(status)) return `it is cancelled (${quoted(status)})`;
	if (/^(?:entregad|en camino)/i.test(status)) return `it has already shipped (${quoted(status)})`;
	return sale.find('street') ? 'Mercado Envíos ships it' : 'it has no address';
}

export const mercadoLibre: Export = {
	name: 'mercado_libre',
	signature: `# de venta, # de publicación, Título de la publicación, Descripción del estado,
		Paquete de varios productos`,
	headings: {
		order_number: ['# de venta'],
		status: ['Estado'],
		name: ['Comprador'],
		street: ['Domicilio'],
		product: ['Título de la publicación'],
	},
	needs: () => ['order_number'],
	// A pack's products follow it, with numbers of their own and no buyer.
	numberOf: (row) => (row.columns.has('name') && !row.find('name') ? '' : undefined),

	read(sale) {
		throw new ExplainedError(
			`Mercado Libre sale ${sale.number} in row ${sale.rows[0].number} cannot be shipped from the sales report: ${whyNot(sale)}`,
			"The report has addresses only for what Mercado Envíos ships, and no buyer's mail or phone. For a delivery that you arrange yourself, put the buyer's details in a sheet of your own.",
			'unsupported_store',
		);
	},
};
