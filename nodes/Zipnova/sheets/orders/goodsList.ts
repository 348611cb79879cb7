import { fold } from '../../values/text';
import { UNITS } from '../grid/units';

// Goods that are typed in one cell, each with its count.

const MAX_LENGTH = 1000;
// A comma or an "y" may be part of a name, unless a count follows it.
const BETWEEN = /\s*[+;\n]\s*|(?:,|\s\/|\sy|\sand)\s+(?=\d+ ?x? \p{L})/iu;
const COUNT_FIRST = /^(\d{1,3})(?: ?x)? (\p{L}+)/iu;
const COUNT_LAST = / \(?x ?(\d{1,3})\)?$/i;

/** "2 remeras + 1 buzo", "Mate x2". In "1 kg de miel" the number is no count. */
export function countedGoods(text: string): Array<{ name: string; count?: number }> {
	const parts = text.length > MAX_LENGTH ? [text] : text.split(BETWEEN).filter(Boolean);
	return parts.map((part) => {
		const [start, first, noun] = COUNT_FIRST.exec(part) ?? [];
		if (start && !UNITS.has(fold(noun)) && !/^(?:de|l|lts?|litros?|ml|cc)$/i.test(noun))
			return { name: part.slice(start.length - noun.length), count: Number(first) };
		const last = COUNT_LAST.exec(part);
		return last ? { name: part.slice(0, last.index), count: Number(last[1]) } : { name: part };
	});
}
