import { BOX, CLASSIFICATIONS } from '../data/catalogue';
import { sumOf } from '../format';
import { invalidField, refused, requireFields } from '../http/errors';
import type { Item, Measures, Parcel, Sku } from '../records';
import type { Contents, ItemInput, PackageInput } from '../schemas/contents';

type ClassifiedItem = Item & { classificationId: number };

const MAX_PARCELS = 99;
const MEASURES: Array<keyof Measures> = ['weight', 'height', 'width', 'length'];
const BOX_VOLUME = BOX.inner_height * BOX.inner_width * BOX.inner_length;

export function volumeOf({ height, width, length }: Measures): number {
	return height * width * length;
}

/** Turns the `items` or `packages` of a request into parcels, using the account's catalogue. */
export function pack(catalogue: Sku[], { items, packages, type_packaging }: Contents): Parcel[] {
	if (items && packages) throw invalidField('items', 'cannot be sent together with packages');
	if (packages) {
		if (type_packaging) throw invalidField('type_packaging', 'is allowed only with items');
		return packages.map((input, index) => readPackage(catalogue, input, `packages.${index}.`));
	}
	if (!items) throw invalidField('items', 'is required when packages is not present');

	const units = items.map((input, index) => readItem(catalogue, input, `items.${index}.`));
	const groups = type_packaging === 'none' ? units.map((unit) => [unit]) : groupByBoxLoad(units);
	if (groups.length > MAX_PARCELS)
		throw refused(`The items need more than ${MAX_PARCELS} packages.`);
	return groups.map((group) =>
		type_packaging === 'boxes' && fitsBox(group) ? inBox(group) : wrapped(group),
	);
}

export function parcelOf(measures: Measures, details: Partial<Parcel> = {}): Parcel {
	return {
		sku_id: null,
		...measuresOf(measures),
		volume: volumeOf(measures),
		description_1: null,
		description_2: null,
		description_3: null,
		classification: CLASSIFICATIONS[0],
		items: [],
		container: null,
		...details,
	};
}

export function measuresOf({ weight, height, width, length }: Measures): Measures {
	return { weight, height, width, length };
}

/** The size of the items stacked on the largest footprint among them. */
export function stack(items: Measures[]): Measures {
	const largest = (side: keyof Measures): number => Math.max(...items.map((item) => item[side]));
	const [width, length] = [largest('width'), largest('length')];
	const height = Math.max(largest('height'), Math.ceil(sumOf(items, volumeOf) / (width * length)));
	return { weight: sumOf(items, ({ weight }) => weight), height, width, length };
}

function requireMeasures(input: Partial<Measures>, prefix: string): Measures {
	requireFields(input, MEASURES, prefix);
	return measuresOf(input as Measures);
}

function readItem(catalogue: Sku[], input: ItemInput, prefix: string): ClassifiedItem {
	const product = catalogue.find(({ sku }) => sku === input.sku);
	return {
		sku: input.sku ?? null,
		description: input.description || product?.name || 'Producto',
		must_keep_vertical: input.must_keep_vertical ? 1 : 0,
		...(product ? measuresOf(product.attributes) : requireMeasures(input, prefix)),
		classificationId: product?.classification_id ?? input.classification_id ?? 1,
	};
}

function readPackage(catalogue: Sku[], input: PackageInput, prefix: string): Parcel {
	const { description_1 = null, description_2 = null, description_3 = null } = input;
	const parcel =
		input.sku !== undefined || input.sku_id !== undefined
			? catalogueParcel(catalogue, input, prefix)
			: input.container_id !== undefined || input.items
				? boxParcel(catalogue, input, prefix)
				: explicitParcel(input, prefix);
	return { ...parcel, description_1, description_2, description_3 };
}

function explicitParcel(input: PackageInput, prefix: string): Parcel {
	requireFields(input, [...MEASURES, 'classification_id'], prefix);
	return parcelOf(input as Measures, classified(input.classification_id));
}

function catalogueParcel(catalogue: Sku[], input: PackageInput, prefix: string): Parcel {
	if (input.items) throw invalidField(`${prefix}items`, 'cannot be sent together with a SKU');
	const product = catalogue.find(({ id, sku }) => id === input.sku_id || sku === input.sku);
	// As for an item, stated sizes stand in for a SKU that the catalogue lacks.
	if (!product && input.sku && input.weight) return explicitParcel(input, prefix);
	if (!product)
		throw invalidField(prefix + (input.sku ? 'sku' : 'sku_id'), 'is not in the catalogue');
	return parcelOf(product.attributes, {
		sku_id: product.id,
		...classified(product.classification_id),
	});
}

function boxParcel(catalogue: Sku[], input: PackageInput, prefix: string): Parcel {
	requireFields(input, ['container_id', 'items'], prefix);
	if (input.container_id !== BOX.id)
		throw invalidField(`${prefix}container_id`, 'is not a box of the account');
	const { items = [] } = input;
	return inBox(items.map((item, index) => readItem(catalogue, item, `${prefix}items.${index}.`)));
}

function classified(id: number = 1): Pick<Parcel, 'classification'> {
	return { classification: CLASSIFICATIONS[id - 1] };
}

function groupByBoxLoad(units: ClassifiedItem[]): ClassifiedItem[][] {
	const groups: ClassifiedItem[][] = [];
	for (const unit of units) {
		const open = groups.at(-1);
		if (open && fitsBox([...open, unit])) open.push(unit);
		else groups.push([unit]);
	}
	return groups;
}

function fitsBox(items: Item[]): boolean {
	return (
		sumOf(items, ({ weight }) => weight) <= BOX.max_weight && sumOf(items, volumeOf) <= BOX_VOLUME
	);
}

function wrapped(units: ClassifiedItem[], measures: Measures = stack(units)): Parcel {
	return parcelOf(measures, {
		description_1: `${units.length} productos`,
		description_2: units[0].description.slice(0, 60),
		...classified(units[0].classificationId),
		items: units.map(({ classificationId: _, ...item }) => item),
	});
}

function inBox(units: ClassifiedItem[]): Parcel {
	const outside = { height: BOX.outer_height, width: BOX.outer_width, length: BOX.outer_length };
	return { ...wrapped(units, { ...stack(units), ...outside }), container: BOX };
}
