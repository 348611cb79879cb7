import { asText } from '../values/json';
import { foldedWords, tidy } from '../values/text';
import type { Attribute, Side } from './store';

/** An attribute whose name has been taken apart, so that rules need not know each plugin's spelling. */
export interface CheckoutField extends Attribute {
	words: string[];
	/** What the name asks for, without the words that only say where: `_shipping_Nro_dpto` is `nro dpto`. */
	subject: string;
	text: string;
	forInvoice: boolean;
}

const SIDES: Array<[Side, RegExp]> = [
	['shipping', /^(?:shipping|envio|despacho|entrega)$/],
	['billing', /^billing$/],
];
const INVOICE = /^(?:factura|facturas|facturacion|fiscal|fiscales|invoice|boleta|cfdi|dte|tax)$/;
const PADDING =
	/^(?:wc|woo|custom|additional|field|campo|checkout|address|direccion|domicilio|del?|la|[oy])$/;
// The block checkout puts the plugin's own name between the address and the field's.
const BLOCK_PREFIX = /^_?wc_(?:(billing|shipping)|other)\/[^/]*\//;
const MAX_NAME = 200;
// Longer values are some plugin's records. This much is still too long for any of Zipnova's fields.
const MAX_TEXT = 1000;

function wordsOf(name: string): string[] {
	const spaced = name.replace(/(\p{Ll})(\p{Lu}|\d)/gu, '$1 $2').replace(/[°º]/g, ' ');
	return foldedWords(spaced);
}

const sideOf = (word: string) => SIDES.find(([, pattern]) => pattern.test(word))?.[0];

export function checkoutFields(attributes: Attribute[]): CheckoutField[] {
	return attributes
		.filter(({ name }) => name.length <= MAX_NAME)
		.map((attribute) => {
			const words = wordsOf(attribute.name);
			const own = wordsOf(attribute.name.replace(BLOCK_PREFIX, ''));
			return {
				...attribute,
				words,
				side: attribute.side ?? words.map(sideOf).find(Boolean),
				subject: own.filter((word) => !sideOf(word) && !PADDING.test(word)).join(' '),
				text: tidy(asText(attribute.value).slice(0, MAX_TEXT)),
				forInvoice: own.some((word) => INVOICE.test(word)),
			};
		});
}

export const attributesOf = (rows: Array<Record<string, unknown>>, nameKey: string): Attribute[] =>
	rows.map((row) => ({ name: asText(row[nameKey]), value: row.value }));
