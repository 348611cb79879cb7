// The stored records, under the API's own key names.

export interface Named {
	id: number;
	name: string;
}

/** Grams and centimetres. */
export interface Measures {
	weight: number;
	height: number;
	width: number;
	length: number;
}

export interface Account extends Named {
	company_name: string;
	logo: null;
	address: { address: string; city: Named; state: string; zipcode: string | null };
	national_tax_id: { number: string; type: string };
	state_tax_id: string | null;
	tax_category: string;
	email: string;
	phone: string;
	contacts: Record<
		'operations' | 'administrative',
		Record<'name' | 'email' | 'phone', string | null>
	>;
	/** Shown only by the billing route. */
	available: number;
	/** Shown only by the settings route. */
	default_forward_address_id: number | null;
}

export interface Party {
	name: string;
	document: string;
	street: string;
	street_number: string;
	street_extras: string | null;
	city: string;
	state: string;
	zipcode: string | null;
	phone: string;
	email: string;
}

export interface OriginOptions {
	automatic_status_change: boolean;
	pickup_days: string[];
	preparation_time: number | null;
	use_preparation_time: boolean;
}

export interface Origin extends Omit<Party, 'city' | 'state'> {
	id: number;
	city: Named;
	state: Named;
	hours: { open: string; close: string };
	dropoff_only: boolean;
	use_for_shipping?: boolean;
	accounts: Array<Named & { options: OriginOptions }>;
}

export interface Item extends Measures {
	sku: string | null;
	description: string;
	must_keep_vertical: 0 | 1;
}

export interface Container {
	id: number;
	description: string;
	outer_width: number;
	outer_height: number;
	outer_length: number;
	inner_width: number;
	inner_height: number;
	inner_length: number;
	max_weight: number;
}

export interface Parcel extends Measures {
	sku_id: number | null;
	volume: number;
	description_1: string | null;
	description_2: string | null;
	description_3: string | null;
	classification: Named;
	items: Item[];
	container: Container | null;
}

export interface Shipment {
	id: number;
	external_id: string;
	delivery_id: string | null;
	carrier_tracking_id: string | null;
	created_at: string;
	account_id: number;
	parent_shipment_id: number | null;
	logistic_type: string;
	service_type: string;
	carrier: Named & { logo: string | null };
	status: string;
	status_name: string;
	substatus_code: string | null;
	tracking: string;
	tracking_external: string;
	destination: Party;
	origin: Party & { id: number };
	declared_value: number;
	price: number;
	price_incl_tax: number;
	total_weight: number;
	total_volume: number;
	packages: Array<Parcel & { id: number; label_code: string }>;
	delivery_time: {
		estimated_delivery: string;
		times: Record<'preparation' | 'carrier' | 'total', string>;
	};
	tags: string[];
}

export interface Order {
	id: number;
	account_id: number;
	/** Stored but never shown: the API's answers leave it out. */
	external_id: string;
	shipment_requested_at: string | null;
	[field: string]: unknown;
}

export interface Webhook {
	id: number;
	account_id: number;
	topic: string;
	url: string;
}

export interface Sku {
	id: number;
	account_id: number;
	internal_sku: string;
	sku: string;
	barcode: string;
	name: string;
	classification_id: number;
	attributes: Measures & { unit_declared_value: number };
	total_qty_available: number;
	stocks: Array<{
		warehouse: string;
		qty_available: number;
		qty_allocated: number;
		qty_total: number;
	}>;
}

export interface Warehouse {
	code: string;
	name: string;
	type: 'account' | 'system';
	owner_account_id: number | null;
	enabled_account_ids: number[];
	address_id: number;
}

export interface State {
	accounts: Account[];
	origins: Origin[];
	shipments: Shipment[];
	orders: Order[];
	webhooks: Webhook[];
	skus: Sku[];
	warehouses: Warehouse[];
}
