import { isBlank } from '../../values/text';
import type { Cell } from './row';

/** What a save in the wrong encoding leaves of an accent. */
export const LOST_LETTER = /\ufffd|[A-Za-z]\?[a-z]/;

// Headings, statuses and regions are few enough to be known again without their accents.
const ACCENTED = `número núm teléfono móvil dirección código envío envíos país región población
	descripción artículo método título electrónico facturación cancelación transacción físico está sí
	cédula identificación alcaldía delegación observación líneas área guía preparación estándar n° nº
	córdoba tucumán neuquén río ríos autónoma méxico michoacán león querétaro potosí yucatán
	valparaíso tarapacá ñuble biobío araucanía aysén`;
const BY_REMAINS = new Map(
	ACCENTED.split(/\s+/).map((word) => [word.replace(/[^a-z]/g, '\ufffd'), word]),
);

function mendWord(word: string): string {
	const known = BY_REMAINS.get(word.toLowerCase().replace(/[\ufffd?]+/g, '\ufffd'));
	return known ? word.replace(/[\ufffd?]+/, known.replace(/[a-z]/g, '')) : word;
}

const MAY_BE_UNTIDY =
	/^(?:[^\w$#+]|[nN](?:[/.uU]|[oO] [aA])|[iI][dD][eE])|[\ufffd?\xa0\u202f\p{M}]|[\s-]$/u;
const FILLER = /^(?:[.–—-]+|n\/a|n\.a\.|no aplica|null|"+|[ií]dem\.?)$/i;

/** Takes off what is there only for the spreadsheet: padding, `="5000"`, `'5000`, `1.500.-` and fillers. */
export function cleanCell(cell: Cell): Cell {
	if (typeof cell === 'number' || !cell || !MAY_BE_UNTIDY.test(cell)) return cell;
	const text = cell
		.normalize()
		.replace(/[\xa0\u202f]/g, ' ')
		.trim()
		.replace(/^="(.*)"$/, '$1')
		.replace(/^'(?=[\d+=@-])/, '')
		.replace(/^([$\d., ]+\d)[.,]-$/, '$1');
	if (isBlank(text) || FILLER.test(text)) return '';
	return /[\ufffd?]/.test(text) ? text.replace(/[\p{L}\ufffd?]+/gu, mendWord) : text;
}
