// What a column of a seller's own sheet can be, in the order in which a person is offered them.

const WHERE = ['district', 'city', 'state', 'zipcode'] as const;
const ALL = [
	...(['order_number', 'timestamp', 'date', 'name', 'last_name', 'buyer_name'] as const),
	...(['email', 'phone', 'document', 'phone_prefix', 'check_digit', 'contact'] as const),
	...(['street', 'street_number', 'street_extras', ...WHERE, 'place', 'other_street'] as const),
	...(['country', 'sku', 'product', 'product_list', 'quantity', 'parcels', 'price'] as const),
	...(['weight', 'length', 'width', 'height', 'sizes', 'total_weight', 'total'] as const),
	...(['declared_value', 'shipping_paid', 'currency', 'amount_paid', 'ship_date'] as const),
	...(['status', 'paid', 'payment_method', 'owed', 'approved', 'cancelled', 'pickup'] as const),
	...(['delivery', 'carrier', 'shipped', 'tracking', 'remarks', 'ignore'] as const),
];

export type Field = (typeof ALL)[number];
export const FIELDS: Field[] = ALL;

export const PERSON: Field[] = ['name', 'last_name', 'email', 'phone', 'document'];
export const PLACE: Field[] = [...WHERE];
export const ADDRESS: Field[] = ['street', 'street_number', 'street_extras', ...PLACE, 'place'];
export const ITEM_FIELDS = FIELDS.slice(FIELDS.indexOf('sku'), FIELDS.indexOf('total_weight'));
