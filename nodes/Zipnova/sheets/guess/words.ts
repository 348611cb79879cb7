import { foldedWords } from '../../values/text';
import { UNITS } from '../grid/units';

// A heading as plain words, however it was shortened, run together or misspelt.

export const setOf = (words: string): Set<string> => new Set(words.split(/\s+/));

const FILLERS = setOf(`de del la el los las tu su mi un una en a al o u e por para con sin cual es
	of the your or per completo completa full obligatorio opcional required optional aprox iva s`);

/** Each word, then the other ways of writing it. */
const SPELLINGS = `numero n nº no nr nro num number, depto dpto dto dep depa depart departamento,
	codigo cod cve, municipio mpio, provincia pcia pvcia, estado edo, ciudad cd, comuna cmna, region rgn, monto mto, address addr,
	apellido ap, cliente cte clte, total tot, celular celu, telefono tlf tfno telf,
	whatsapp wsp wpp wp wa wasap whats, venta vta, fecha fec fch, importe imp impte, envio env, despacho desp, delivery dlv, facturacion fact,
	pieza pz pzs pza pzas, weight wt, amount amt, unitario each ea apiece, precio pcio,
	direccion dire, email meil imeil imail gmail, peso masa kilaje gramaje, manzana mz mza, lote lt,
	nombre apynom nomyape, observacion obs, paquete paq, payment pmt pymt`;

/** Words that people cut short, to three letters or more, or misspell. */
const COMMON =
	setOf(`apellido articulo cantidad celular cliente colonia comprador delegacion descripcion
	destinatario direccion documento domicilio electronico entrega exterior interior localidad municipio
	nombre observacion orden pedido postal precio producto provincia referencia region telefono unitario`);
const WHOLE = setOf('del des desc entre local unit pre pro');

const IN_FULL = new Map([
	...[...COMMON].flatMap((word) =>
		[...word.slice(2)].map((_, at): [string, string] => [word.slice(0, at + 3), word]),
	),
	...SPELLINGS.split(',').flatMap((line) => {
		const words = line.trim().split(/\s+/);
		return words.map((one): [string, string] => [one, words[0]]);
	}),
]);
for (const word of WHOLE) IN_FULL.delete(word);

const withoutOneLetter = (word: string) =>
	[...word].map((_, at) => word.slice(0, at) + word.slice(at + 1));

// A slip of one letter leaves something in common with the word once each has lost a letter.
const BY_SLIP = new Map(
	[...COMMON].flatMap((word) =>
		word.length > 6 ? [word, ...withoutOneLetter(word)].map((slip) => [slip, word]) : [],
	),
);

function misspelt(word: string): string | undefined {
	const meant = [word, ...withoutOneLetter(word)].map((slip) => BY_SLIP.get(slip)).find(Boolean);
	// Another ending is another form of the word, and "anterior" is no "interior".
	return meant?.[0] === word[0] && !word.startsWith(meant.slice(0, -1)) ? meant : undefined;
}

/** "NUMEXT" and "codigopostal" are two words each. */
function inFull(word: string): string[] {
	const known = IN_FULL.get(word) ?? (word.length < 20 ? misspelt(word) : undefined);
	if (known) return [known];
	for (let at = 3; at < word.length - 2; at++) {
		const [first, second] = [word.slice(0, at), word.slice(at)].map((part) => IN_FULL.get(part));
		if (first && second) return [first, second];
	}
	return [word];
}

const REWRITES: Array<[RegExp, string]> = [
	// What Typeform and Airtable add, and the answers that a heading offers.
	[/\{\{.*?\}\}|\(from [^)]*\)|\b(?:s[ií]|yes|y) ?\/ ?no?\b|\b[cs]\/ ?iva\b/gi, ''],
	// Elsewhere "no" is short for "número", and "sin" adds nothing. "Sin enviar" is yet to send.
	[
		/\b(?:no|sin(?! (?:envi|despach|mand|entreg)ar)) (?=(?:pag|abon|cobr|envi|despach|mand|entreg|cancel|anul|confirm|aprob)(?:ar|ad)|pag[oó]\b)/gi,
		'not ',
	],
	// Without its accent it would be a deposit.
	[/abonó/gi, 'abonado'],
	[/\bp\/(?!u\b)/gi, 'para '],
	[/\bn\.[º°]/gi, 'nº'],
	// The customer's own number for the order.
	[/^su pedido$/i, 'oc cliente'],
	// Elsewhere "int" is the number of a flat.
	[/\b(c[oó]d(?:igo)?|id|ref)\W+int\b/gi, '$1 interno'],
	// A form's field of two parts.
	[/^(?:nombre completo|(?:full )?name) - (?=apellido|last)/i, ''],
	// A column for each size holds counts.
	[/^(?:tall[ae]|size) (x*[sml])$/i, 'cantidad talle x$1'],
	[/\b[cp]\/u\b|\bcada un[oa]\b/gi, ' unitario '],
	// Initials, and words that only capitals separate.
	[/\b(\p{L})[. ](?=\p{L}\b(?! \p{L}{2}))/gu, '$1'],
	[/(\p{Ll})(?=\p{Lu}(?!pp)|\d)|(\p{Lu})(?=\p{Lu}\p{Ll}{3})/gu, '$1$2 '],
	[/[#№]/g, ' numero '],
	[/\$/g, ' pesos '],
];

export function wordsOf(heading: string): string[] {
	const spaced = REWRITES.reduce((text, [from, to]) => text.replace(from, to), heading);
	return foldedWords(spaced).flatMap(inFull);
}

/** The same for headings that differ only in fillers, units, plurals and word order. */
export function keyOf(words: string[]): string {
	const telling = words.filter((word) => !FILLERS.has(word) && !UNITS.has(word));
	return [...new Set(telling.map((word) => word.replace(/(?<=...)(?:es|s|e)$/, '')))]
		.sort()
		.join(' ');
}
