import { ExplainedError } from '../values/errors';
import { isFiller } from '../values/fillers';
import { asJson, asText, isJson, type Json } from '../values/json';

// WordPress escapes some text on saving, and escapes it again on each edit.
const ENTITY = /&(?:amp;){0,3}(#\d{1,7}|#x[\da-f]{1,6}|[a-z]{2,7}\d{0,2});/gi;
const NAMED = new Map(
	'amp& lt< gt> quot" apos\' nbsp\u00a0 ndash– mdash— lsquo‘ rsquo’ ldquo“ rdquo” laquo« raquo» acute´ deg° ordmº ordfª times× hellip… middot· iexcl¡ iquest¿ copy© reg® trade™ frac12½ frac14¼'
		.split(' ')
		.map((entry) => [entry.slice(0, -1), entry.slice(-1)]),
);
const ACCENTS = new Map(
	Object.entries({
		acute: 0x301,
		grave: 0x300,
		circ: 0x302,
		tilde: 0x303,
		uml: 0x308,
		cedil: 0x327,
	}),
);

// Tiendanube fills each half of a name by itself.
const HALF_FILLED = /^N(?:o|ão) informado | N(?:o|ão) informado$/;
const MAX_NAME = 100;
// The sale says what is wrong with a contact, as it does for one from fields.
const CONTACT = /(?:phone|email|documento?|identification|identifier|taxid|dni|rut|cuit|rfc)$/i;

const MAX_VALUES = 200_000;
const MAX_DEPTH = 8;

function characterOf(name: string): string | undefined {
	if (name.startsWith('#')) {
		const code = Number(name.replace('#', '0'));
		const character = code <= 0x10ffff ? String.fromCodePoint(code) : '';
		return /^(?:\P{C}|\s)$/u.test(character) ? character : undefined;
	}
	const accent = ACCENTS.get(name.slice(1));
	return accent ? `${name[0]}${String.fromCodePoint(accent)}`.normalize() : NAMED.get(name);
}

const decode = (text: string) =>
	text.replace(ENTITY, (_, name: string) => characterOf(name) ?? `&${name};`);

export function cleanText(text: string): string {
	const decoded = decode(text);
	const kept = decoded.length > MAX_NAME ? decoded : decoded.replace(HALF_FILLED, '');
	return isFiller(kept) ? '' : kept;
}

/** A copy with HTML entities decoded and fillers blank, so that no reader has to know of either. */
export function cleanOrder(order: Json): Json {
	let count = 0;
	const clean = (value: unknown, depth: number, name = ''): unknown => {
		if (++count > MAX_VALUES) {
			throw new ExplainedError(
				`'Store Order' holds more than ${MAX_VALUES} values`,
				'Pass one order at a time, without the data that other nodes have added to it.',
				'too_large',
			);
		}
		if (typeof value === 'string') return CONTACT.test(name) ? decode(value) : cleanText(value);
		if (depth === MAX_DEPTH) return value;
		if (Array.isArray(value)) return value.map((entry) => clean(entry, depth + 1));
		// An expression's dates are objects too.
		if (!isJson(value) || typeof value.toJSON === 'function') return value;
		// A custom field has its name beside its value.
		const nameOf = (key: string) =>
			key === 'value' ? asText(value.key ?? value.name ?? value.label) : key;
		return Object.fromEntries(
			Object.entries(value).map(([key, entry]) => [
				key,
				// A SKU must match Zipnova's catalogue letter for letter.
				key === 'sku' ? entry : clean(entry, depth + 1, nameOf(key)),
			]),
		);
	};
	return asJson(clean(order, 0));
}
