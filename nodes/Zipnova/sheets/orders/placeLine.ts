import { isArgentineCapital, knownRegion } from '../../address/regions';
import { joinFilled } from '../../values/text';
import { isComuna, isRegion } from '../grid/shapes';

// A cell that holds several parts of an address, in the usual order: street, colonia, town, region.

export interface Place {
	street?: string;
	district?: string;
	city?: string;
	state?: string;
	zipcode?: string;
}

const MAX_LENGTH = 300;
const SEPARATOR = /\s*(?:[,;\n\r|]|\s[-–/]\s)[\s,]*/;
const LOOSE_ENDS = /^[\s,;–/-]{1,9}|[\s,;–/-]{1,9}$/g;
const CODE = '(?:\\d{4,5}|[A-Z]\\d{4}(?:[A-Z]{3})?)';
const MARKED_CODE = new RegExp(
	`\\(?\\b(?:C\\.? ?P\\.?|C[oó]d(?:igo|\\.)? postal):? ?(${CODE})\\b\\)?|\\((${CODE})\\)`,
	'i',
);
const BARE_CODE = new RegExp(`^(${CODE})(?: |$)| (${CODE})$`);
const SHORT_REGION = /^(\D+?) (\p{L}{1,5}\.(?: ?\p{L}{1,2}\.?)*|bs as)$/iu;
const COUNTRY = /^(?:argentina|chile)$/i;
const COLONIA = /(?:^|[\s,;])(?:col\.\s?|col(?:onia)?\s)\s*(\p{L}[^,;\n]*|\d+ de [^,;\n]*)/iu;
const LABEL =
	/^(?:comuna|localidad|ciudad(?=:)|municipio|mpio|alcald[ií]a|delegaci[oó]n|col(?:onia)?)\b[.:]? ?(?:de (?=\p{Lu}))?/iu;
/** How a part begins that is about the house, and so names no town. */
const DIRECTIONS =
	/^(?:piso|de?pto|dto|dpt|dp|departamento|int|interior|casa|local|of|oficina|torre|block|edif\w*|lote|mz|manzana|pb|timbre|entre|esq\w*|frente|junto|cerca|al lado|port[oó]n|barrio|b[°º]|fracc\w*|condominio|planta|fondo|altos|bajos|rejas?|puerta|al frente|apt|floor|unit)\b/i;

export const withoutLabel = (name: string): string => name.replace(LABEL, '') || name;

const isPlaceName = (part = '') =>
	/^(?:\d\d? de )?\p{L}[\p{L}.' -]+$/iu.test(part) && !DIRECTIONS.test(part);

/** Takes out what is labelled, wherever it stands: "CP 5000", "Col. Centro". */
export function labelledParts(whole: string, wanted: Array<'zipcode' | 'district'>): Place {
	const place: Place = {};
	let text = whole;
	for (const field of wanted) {
		const found = (field === 'zipcode' ? MARKED_CODE : COLONIA).exec(text);
		// "Av. Colonia 500" is a street.
		if (!found || (field === 'district' && !/\d|s\/n/i.test(text.slice(0, found.index)))) continue;
		place[field] = (found[1] ?? found[2]).trim();
		const sides = [text.slice(0, found.index), text.slice(found.index + found[0].length)];
		text = joinFilled(
			sides.map((side) => side.replace(LOOSE_ENDS, '')),
			', ',
		);
	}
	return { ...place, street: text };
}

/** Takes a postal code out of the parts, from the `first` on. */
function takeCode(parts: string[], first: number): string | undefined {
	for (let at = parts.length - 1; at >= first; at--) {
		const [found, leading, trailing] = BARE_CODE.exec(parts[at]) ?? [];
		if (!found) continue;
		const rest = parts[at].replace(found, '');
		// Next to the street, four digits by themselves are as likely the flat's.
		const beside = [parts[at - 1] ?? parts[at + 1], found.length === 5 ? parts[at + 1] : ''];
		if (!(rest ? [rest] : beside).some(isPlaceName)) continue;
		parts.splice(at, 1, ...(rest ? [rest] : []));
		return leading ?? trailing;
	}
	return undefined;
}

/** Takes the region off the end of the parts, leaving at least `kept`. */
function takeRegion(parts: string[], kept: number): string | undefined {
	// A region's short name needs no comma: "Morelia Mich."
	const [, name, short] = SHORT_REGION.exec(parts.at(-1) ?? '') ?? [];
	if (short && parts.length >= kept && isRegion(short) && !isRegion(`${name} ${short}`))
		parts.splice(-1, 1, name, short);
	const [last = '', before = ''] = [parts.at(-1), parts.at(-2)];
	const town = withoutLabel(before);
	// In "Cerro Alegre, Valparaíso" the last name is the comuna's, and not the region's.
	const isTown = knownRegion(last, 'cl') && last.length > 2 && !isComuna(town);
	if (parts.length > kept && isRegion(last) && isPlaceName(town) && !isTown) return parts.pop();
	// The capital is its own town.
	return last.length > 1 && isArgentineCapital(last) ? last : undefined;
}

function takeEnding(parts: string[], kept: number): Place {
	// México is also a state.
	const isMexico = parts.at(-1) === 'México' && parts.slice(kept, -1).some(isRegion);
	if (isMexico || COUNTRY.test(parts.at(-1) ?? '')) parts.pop();
	const [zipcode, state] = [takeCode(parts, kept - 1), takeRegion(parts, kept)];
	return { ...(zipcode && { zipcode }), ...(state && { state }) };
}

const partsOf = (text: string) => text.split(SEPARATOR).filter(Boolean);

/** "Avellaneda (1870)", "Cuauhtémoc, CDMX". */
export function splitTown(text: string): Place {
	const { street: rest = '', zipcode } = labelledParts(text.slice(0, MAX_LENGTH), ['zipcode']);
	const parts = partsOf(rest.replace(/ ?[()/] ?/g, ','));
	const ending = takeEnding(parts, 1);
	return text.length > MAX_LENGTH ? {} : { zipcode, ...ending, city: parts.join(', ') };
}

/**
 * A whole address. Its last name counts as the town only if something vouches for it: the list of
 * comunas, a region or postal code beside it, or the sheet's headings.
 */
export function splitAddress(text: string, endsInTown: boolean): Place {
	if (text.length > MAX_LENGTH) return {};
	const labelled = labelledParts(text, ['zipcode', 'district']);
	const parts = partsOf(labelled.street ?? '');
	const [, line, comuna] = /^(.*\d\S*) (\D+)$/.exec(parts.length === 1 ? parts[0] : '') ?? [];
	if (comuna && isComuna(comuna)) return { ...labelled, street: line, city: comuna };

	const place = { ...labelled, ...takeEnding(parts, 2) };
	const last = () => (parts.length > 1 ? withoutLabel(parts[parts.length - 1]) : '');
	// Names have their capitals if the street has, and directions do not.
	const isCased = /^\p{Lu}/u.test(last()) || !/^\p{Lu}/u.test(text);
	const isVouchedFor = (endsInTown && isCased) || place.state || place.zipcode || isComuna(last());
	if (!isPlaceName(last()) || !isVouchedFor) return labelled.district ? labelled : {};
	place.city = last();
	parts.pop();
	// Chile's comuna stands before its city, as Mexico's colonia does before its municipio.
	const isDistrict = place.zipcode ? /^\d{5}$/.test(place.zipcode) : isComuna(last());
	if (!place.district && isDistrict && isPlaceName(last()) && /^\p{Lu}/u.test(last())) {
		place.district = last();
		parts.pop();
	}
	return { ...place, street: parts.join(', ') };
}
