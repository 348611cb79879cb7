import { readLocator } from '../../records/locator';
import type { Finding } from '../../values/findings';
import { asJson, asRows, asText, valueAt } from '../../values/json';
import { isBlank } from '../../values/text';
import type { Item } from '../item';

// An empty setting means "no limit" or "the usual", which is seldom what a failed expression meant.

interface Setting {
	path: string;
	label: string;
	/** What being empty does. */
	effect: string;
	/** Whether an empty list is a sensible thing to ask for. */
	mayListNothing?: boolean;
}

const limit = (name: string, label: string): Setting => ({
	path: `options.${name}`,
	label,
	effect: 'sets no limit',
});

const SETTINGS: Setting[] = [
	limit('maxPrice', "'Maximum Price'"),
	limit('latestDelivery', "'Latest Delivery Date'"),
	limit('logisticTypes', "'Logistic Types'"),
	limit('shippingMethods', "'Shipping Methods'"),
	limit('allowedCarriers', "'Allowed Carriers'"),
	{ ...limit('excludedCarriers', "'Excluded Carriers'"), mayListNothing: true },
	{
		path: 'options.holdFor',
		label: "'Hold For'",
		effect: 'means the usual holds',
		mayListNothing: true,
	},
	{ path: 'originId', label: "'Origin'", effect: "means the account's default origin" },
];

const returnedItems = ({ node }: Item): Setting[] =>
	asRows(asJson(node.parameters.returnPackages).package).map((_, at) => ({
		path: `returnPackages.package[${at}].itemIds`,
		label: `'Item IDs' in line ${at + 1} of 'Packages'`,
		effect: 'returns the whole package',
	}));

const entriesOf = (value: unknown): unknown[] => [readLocator(value).value].flat();
const isExpression = (typed: unknown) => /^=.*\{\{/s.test(asText(typed));
const isNothing = (entry: unknown) =>
	isBlank(typeof entry === 'string' ? entry.replace(/[,;]/g, '') : entry);

/** Whether the parameter is an expression, and its value for this item is empty. */
export function gaveNothing(item: Item, path: string, mayListNothing = false): boolean {
	if (!entriesOf(valueAt(item.node.parameters, path)).some(isExpression)) return false;
	const entries = entriesOf(item.parameter(path));
	return entries.length ? entries.every(isNothing) : !mayListNothing;
}

export function emptySettings(item: Item): Finding[] {
	return [...SETTINGS, ...returnedItems(item)]
		.filter(({ path, mayListNothing }) => gaveNothing(item, path, mayListNothing))
		.map(({ label, effect }) => ({
			code: 'empty_setting',
			evidence: `${label} is an expression that gave nothing, which ${effect}`,
			advice: 'Check the expression, or give it a value to fall back on.',
		}));
}
