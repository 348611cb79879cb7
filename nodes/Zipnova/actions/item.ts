import type { IExecuteFunctions, INode } from 'n8n-workflow';

import type { View } from '../records/views';
import type { Client } from '../transport/client';
import { ApiError } from '../transport/errors';
import { ExplainedError } from '../values/errors';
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
	/** Where a sheet has this item, for its messages: " (row 5)". */
	where = '';
	/** Parameters that the operation has worked out, in place of the form's. */
	readonly given: Json = {};
	/** The holds that a person has lifted for this item alone. */
	released: string[] = [];
	/** The sale that it is about, once that has been read. It stays known if the item then fails. */
	externalId?: string;
	private readonly read: { options?: Json; notation?: Notation } = {};

	/** `node` has the parameters as they were typed. n8n copies it whole for each `getNode()`. */
	constructor(
		readonly context: IExecuteFunctions,
		readonly node: INode,
		readonly client: Client,
		readonly index: number,
	) {}

	get options(): Json {
		return (this.read.options ??= this.collection('options'));
	}

	get notation(): Notation {
		return (this.read.notation ??= readNotation(this.options, this.context.getTimezone()));
	}

	/** The error, saying where the item is if it does not already. */
	locate(error: unknown): unknown {
		if (!(error instanceof ExplainedError) || error.message.includes(this.where)) return error;
		const [message, { description, code }] = [error.message + this.where, error];
		return error instanceof ApiError
			? error.reworded(message, description)
			: new ExplainedError(message, description, code);
	}

	/** Unchecked, since an expression can give anything. Empty when the form does not show it. */
	parameter(name: string): unknown {
		return this.given[name] ?? this.context.getNodeParameter(name, this.index, '');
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
