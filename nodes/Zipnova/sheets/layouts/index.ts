import { fold } from '../../values/text';
import type { Export } from './format';
import { mercadoLibre } from './mercadoLibre';
import { shopify } from './shopify';
import { tiendanube } from './tiendanube';
import { webToffee } from './webToffee';
import { wooOrderExport } from './wooOrderExport';

const EXPORTS = [shopify, tiendanube, webToffee, wooOrderExport, mercadoLibre];
// Few, because an export that passed for a seller's own sheet would ship under its visible numbers.
const ENOUGH = 3;

export function exportWith(headings: string[]): Export | undefined {
	const found = new Set(headings.map(fold));
	const isFound = (heading: string) => found.has(fold(heading));
	return EXPORTS.find(({ signature }) => signature.split(',').filter(isFound).length >= ENOUGH);
}
