import type { IExecuteFunctions } from 'n8n-workflow';

import type { View } from '../records/views';
import type { Client } from '../transport/client';
import { asJson, type Json } from '../values/json';
import type { Notation } from '../values/notation';
import { readChoice, readFlag } from '../values/text';

export function readNotation(options: Json, timezone: string): Notation {
	return {
		decimalSeparator: readChoice(options.decimalSeparator, "'Decimal Separator'", ['dot', 'comma']),
		dateOrder: readChoice(options.dateOrder, "'Date Order'", ['dayFirst', 'monthFirst']),
		weightUnit: readChoice(options.weightUnit, "'Weight Unit'", ['g', 'kg', 'lb', 'oz']) ?? 'g',
		sizeUnit: readChoice(options.sizeUnit, "'Size Unit'", ['cm', 'mm', 'in']) ?? 'cm',
		timezone,
	};
}

/** One input item: the node's parameters as they resolve for it, and the way to Zipnova. */
export class Item {
	readonly options: Json;
	readonly notation: Notation;

	constructor(
		readonly context: IExecuteFunctions,
		readonly client: Client,
		readonly index: number,
	) {
		this.options = this.collection('options');
		this.notation = readNotation(this.options, context.getTimezone());
	}

	/** Unchecked, since an expression can give anything. Empty when the form does not show it. */
	parameter(name: string): unknown {
		return this.context.getNodeParameter(name, this.index, '');
	}

	collection(name: string): Json {
		return asJson(this.parameter(name));
	}

	flag(name: string, label: string): boolean {
		return readFlag(this.parameter(name), label) ?? false;
	}

	optionFlag(name: string, label: string): boolean {
		return readFlag(this.options[name], label) ?? false;
	}
}

/** The view, or the whole record when 'Simplify' is off. */
export function viewFor(item: Item, view: View): View {
	return item.flag('simplify', "'Simplify'") ? view : (record) => record;
}
