import type { Container, Measures, Named, Sku, Warehouse } from '../records';
import { ACCOUNT_ID, ORIGIN_ID } from './identity';

export const CLASSIFICATIONS: Named[] = [
	'General',
	'Colchones',
	'Bachas',
	'Ceramicos',
	'Electro',
	'Cristales y vidrio',
	'Corrosivos',
	'Motos',
].map((name, index) => ({ id: index + 1, name }));

/** The one box that every account has. */
export const BOX: Container = {
	id: 31,
	description: 'Caja de prueba',
	outer_width: 30,
	outer_height: 30,
	outer_length: 40,
	inner_width: 29,
	inner_height: 29,
	inner_length: 39,
	max_weight: 25_000,
};

function sku(id: number, code: string, name: string, available: number, measures: Measures): Sku {
	return {
		id,
		account_id: ACCOUNT_ID,
		internal_sku: `SIM00${id}`,
		sku: code,
		barcode: String(id).padStart(13, '0'),
		name,
		classification_id: 1,
		attributes: { unit_declared_value: 9500, ...measures },
		total_qty_available: available,
		stocks: [
			{ warehouse: 'ej-1', qty_available: available, qty_allocated: 3, qty_total: available + 3 },
		],
	};
}

export function seedSkus(): Sku[] {
	return [
		// Listed first, so a client that takes the first match for MATE-01 gets the wrong product.
		sku(58100, 'MATE-01-XL', 'Mate de acero XL', 5, {
			weight: 700,
			length: 18,
			width: 14,
			height: 16,
		}),
		sku(58101, 'MATE-01', 'Mate de acero', 32, { weight: 450, length: 14, width: 11, height: 12 }),
		// A code that looks like an id but is not one.
		sku(58102, '204410', 'Yerbera de lata', 8, { weight: 300, length: 12, width: 12, height: 20 }),
		sku(58103, 'TERMO-1L', 'Termo de un litro', 0, {
			weight: 900,
			length: 11,
			width: 11,
			height: 33,
		}),
	];
}

export function seedWarehouses(): Warehouse[] {
	return [
		{
			code: 'wh-ejem-1',
			name: 'Depósito Central',
			type: 'account',
			owner_account_id: ACCOUNT_ID,
			enabled_account_ids: [ACCOUNT_ID],
			address_id: ORIGIN_ID,
		},
		{
			code: 'ej-1',
			name: 'Centro Ejemplo',
			type: 'system',
			owner_account_id: null,
			enabled_account_ids: [ACCOUNT_ID],
			address_id: 70900,
		},
	];
}
