import { asNumber, asRows, asText, type Json } from '../values/json';
import { joinFilled } from '../values/text';
import { MEASURES } from '../values/units';

// Goods as texts that are equal however their rows are ordered or grouped.

export const quantityOf = (row: Json): number => asNumber(row.qty) ?? 1;

/** As in "2 × CUP-1, 1 × TV-1". */
function tally(rows: Json[], tell: (row: Json) => string): string {
	const counts = new Map<string, number>();
	for (const row of rows) {
		const what = tell(row);
		counts.set(what, (counts.get(what) ?? 0) + quantityOf(row));
	}
	return [...counts]
		.map(([what, count]) => `${count} × ${what}`)
		.sort()
		.join(', ');
}

/** All that a request says. Saved executions hold this text, so its form must stay. */
export function describeGoods(rows: Json[]): string {
	return tally(rows, (row) =>
		joinFilled(
			[
				joinFilled([row.sku, row.sku_id, row.container_id], ' '),
				joinFilled([row.name, row.description, row.description_1], ' '),
				joinFilled(
					MEASURES.map((key) => row[key]),
					'/',
				),
				describeGoods(asRows(row.items)),
			],
			' ',
		),
	);
}

function listOf(rows: Json[], tell: (row: Json) => unknown): string {
	const told = (row: Json) => asText(tell(row));
	return rows.every(told) ? tally(rows, told) : '';
}

/** What a shipment's record can show too, of loose units or of packages. Empty where a row does not tell. */
export function goodsLists(
	rows: Json[],
): Record<`list of ${'SKUs' | 'descriptions' | 'weights'}`, string> {
	const units = rows.flatMap((row) => (asRows(row.items).length ? asRows(row.items) : [row]));
	return {
		'list of SKUs': listOf(units, (unit) => unit.sku),
		'list of descriptions': listOf(rows, (row) => row.description ?? row.description_1),
		// Zipnova may put its catalogue's weight in place of a SKU's.
		'list of weights': listOf(rows, (row) => (row.sku || row.sku_id ? '' : asNumber(row.weight))),
	};
}
